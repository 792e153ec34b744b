#include "messages.hpp"

#include <new>

#include "costas/core/errors.hpp"

namespace costas {

Failure Failure::current() {
  try {
    throw;
  } catch (const InputError& error) {
    return {Kind::input, error.what()};
  } catch (const StorageError& error) {
    return {Kind::storage, error.what()};
  } catch (const std::bad_alloc&) {
    return {Kind::check, "out of memory"};
  } catch (const std::exception& error) {
    return {Kind::check, error.what()};
  }
}

void Failure::raise() const {
  if (kind == Kind::input) throw InputError(message);
  if (kind == Kind::storage) throw StorageError(message);
  if (kind == Kind::check) throw CheckError(message);
}

}  // namespace costas

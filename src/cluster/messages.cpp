#include "messages.hpp"

// Boost 1.74 needs this before its headers for containers.
#if __has_include(<boost/serialization/library_version_type.hpp>)
#include <boost/serialization/library_version_type.hpp>
#endif

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <sstream>

#include "serialize_job.hpp"

namespace costas {

template <class Archive>
void serialize(Archive& archive, BlockRange& range, unsigned /*version*/) {
  transfer(archive, range.first, range.last);
}

template <class Archive>
void serialize(Archive& archive, Task& task, unsigned /*version*/) {
  auto& [folder, job, plan, threads, checkpoint_seconds, stall_seconds, ending_size] = task;
  transfer(archive, folder, job, plan, threads, checkpoint_seconds, stall_seconds, ending_size);
}

template <class Archive>
void serialize(Archive& archive, Message& message, unsigned /*version*/) {
  auto& [kind, sender, task, arrays, assignment, report, note, stopping, failure, exit_code] = message;
  transfer(archive, kind);
  if (kind == Message::Kind::task) transfer(archive, task, arrays);
  transfer(archive, assignment.worker, assignment.blocks, assignment.slice_seconds);
  transfer(archive, report.worker, report.handed_back, report.blocks_done, report.cpu_seconds);
  transfer(archive, note, stopping, failure.kind, failure.message, exit_code);
}

namespace {

constexpr unsigned kArchiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

}  // namespace

std::string encode(const Message& message) {
  std::stringbuf buffer(std::ios::out);
  boost::archive::binary_oarchive(buffer, kArchiveFlags) << message;
  return std::move(buffer).str();
}

Message decode(const std::string& bytes) {
  std::stringbuf buffer(bytes, std::ios::in);
  Message message;
  boost::archive::binary_iarchive(buffer, kArchiveFlags) >> message;
  return message;
}

}  // namespace costas

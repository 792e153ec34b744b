// Attributes and datasets.
#include <hdf5.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "h5.hpp"

namespace costas::h5 {
namespace {

using Extent = std::vector<hsize_t>;

constexpr std::size_t kChunkBytes = std::size_t{256} << 10;
constexpr unsigned kDeflateLevel = 2;

template <class T>
hid_t type_of() {
  if constexpr (sizeof(T) == 1) return H5T_NATIVE_UINT8;
  if constexpr (sizeof(T) == 4) return H5T_NATIVE_UINT32;
  return H5T_NATIVE_UINT64;
}

std::size_t product(std::span<const std::uint64_t> extents) {
  return std::accumulate(extents.begin(), extents.end(), std::size_t{1}, std::multiplies<>());
}

Handle text_type(const Handle& owner, std::size_t length) {
  Handle type = owner.own(H5Tcopy(H5T_C_S1));
  type.check(H5Tset_size(type.id(), std::max<std::size_t>(length, 1)));
  type.check(H5Tset_strpad(type.id(), H5T_STR_NULLPAD));
  return type;
}

std::string unpadded(std::string_view text) { return std::string(text.substr(0, text.find('\0'))); }

void set_attribute(const Handle& owner, const std::string& name, hid_t type, const void* value) {
  const Handle space = owner.own(H5Screate(H5S_SCALAR));
  const Handle attribute =
      owner.own(H5Acreate2(owner.id(), name.c_str(), type, space.id(), H5P_DEFAULT, H5P_DEFAULT));
  owner.check(H5Awrite(attribute.id(), type, value));
}

Handle open_attribute(const Handle& owner, const std::string& name) {
  Handle attribute = owner.own(H5Aopen(owner.id(), name.c_str(), H5P_DEFAULT));
  const Handle space = owner.own(H5Aget_space(attribute.id()));
  if (H5Sget_simple_extent_npoints(space.id()) != 1) owner.damaged("'" + name + "' is not one value");
  return attribute;
}

/// With H5S_UNLIMITED rows it starts empty and may grow.
Handle create_dataset(const Handle& owner, const std::string& name, hid_t type, hsize_t rows,
                      const RowShape& row) {
  Extent most(row.begin(), row.end());
  most.insert(most.begin(), rows);
  Extent extent = most;
  if (rows == H5S_UNLIMITED) extent.front() = 0;
  const int rank = static_cast<int>(extent.size());
  const Handle space = owner.own(H5Screate_simple(rank, extent.data(), most.data()));

  const Handle layout = owner.own(H5Pcreate(H5P_DATASET_CREATE));
  owner.check(H5Pset_obj_track_times(layout.id(), false));
  if (const std::size_t row_bytes = product(row) * H5Tget_size(type); rows != 0 && row_bytes != 0) {
    Extent chunk = most;
    chunk.front() = std::clamp<hsize_t>(kChunkBytes / row_bytes, 1, rows);
    owner.check(H5Pset_chunk(layout.id(), rank, chunk.data()));
    if (H5Tget_size(type) > 1) owner.check(H5Pset_shuffle(layout.id()));
    if (H5Zfilter_avail(H5Z_FILTER_DEFLATE) > 0) owner.check(H5Pset_deflate(layout.id(), kDeflateLevel));
    owner.check(H5Pset_fletcher32(layout.id()));
  }
  return owner.own(
      H5Dcreate2(owner.id(), name.c_str(), type, space.id(), H5P_DEFAULT, layout.id(), H5P_DEFAULT));
}

Handle open_dataset(const Handle& owner, const std::string& name) {
  Handle dataset = owner.own(H5Dopen2(owner.id(), name.c_str(), H5P_DEFAULT));
  const Handle layout = owner.own(H5Dget_create_plist(dataset.id()));
  for (int index = 0; index < H5Pget_nfilters(layout.id()); ++index) {
    const H5Z_filter_t filter =
        H5Pget_filter2(layout.id(), index, nullptr, nullptr, nullptr, 0, nullptr, nullptr);
    owner.check(filter);
    if (H5Zfilter_avail(filter) > 0) continue;
    owner.unreadable("it needs HDF5's filter " +
                     (filter == H5Z_FILTER_DEFLATE ? "deflate (zlib)" : std::to_string(filter)) +
                     ", which this build of HDF5 lacks");
  }
  return dataset;
}

std::vector<std::uint64_t> shape_of(const Handle& dataset) {
  const Handle space = dataset.own(H5Dget_space(dataset.id()));
  Extent extent(H5S_MAX_RANK);
  const int rank = H5Sget_simple_extent_dims(space.id(), extent.data(), nullptr);
  if (rank < 1) dataset.damaged("a dataset has no rows");
  return {extent.begin(), extent.begin() + rank};
}

/// The spaces in memory and in the file of some rows of a dataset.
std::pair<Handle, Handle> select_rows(const Handle& dataset, const std::vector<std::uint64_t>& shape,
                                      std::uint64_t first, std::uint64_t count) {
  Extent start(shape.size(), 0);
  Extent extent(shape.begin(), shape.end());
  start.front() = first;
  extent.front() = count;
  Handle file = dataset.own(H5Dget_space(dataset.id()));
  file.check(H5Sselect_hyperslab(file.id(), H5S_SELECT_SET, start.data(), nullptr, extent.data(), nullptr));
  return {dataset.own(H5Screate_simple(static_cast<int>(extent.size()), extent.data(), nullptr)),
          std::move(file)};
}

}  // namespace

ByteTable::ByteTable(Handle dataset) : dataset_(std::move(dataset)), shape_(shape_of(dataset_)) {}

std::size_t ByteTable::row_bytes() const { return product(std::span(shape_).subspan(1)); }

void ByteTable::append(std::span<const std::uint8_t> bytes) {
  if (bytes.empty()) return;
  const std::uint64_t first = rows();
  shape_.front() += bytes.size() / row_bytes();
  dataset_.check(H5Dset_extent(dataset_.id(), Extent(shape_.begin(), shape_.end()).data()));
  const auto [memory, file] = select_rows(dataset_, shape_, first, rows() - first);
  dataset_.check(
      H5Dwrite(dataset_.id(), H5T_NATIVE_UINT8, memory.id(), file.id(), H5P_DEFAULT, bytes.data()));
}

std::vector<std::uint8_t> ByteTable::read(std::uint64_t first, std::uint64_t count) const {
  std::vector<std::uint8_t> bytes(count * row_bytes());
  if (bytes.empty()) return bytes;
  const auto [memory, file] = select_rows(dataset_, shape_, first, count);
  dataset_.check(H5Dread(dataset_.id(), H5T_NATIVE_UINT8, memory.id(), file.id(), H5P_DEFAULT, bytes.data()));
  return bytes;
}

Node Node::create(const std::string& name) const {
  const Handle list = group_.own(H5Pcreate(H5P_GROUP_CREATE));
  list.check(H5Pset_obj_track_times(list.id(), false));
  return Node(group_.own(H5Gcreate2(group_.id(), name.c_str(), H5P_DEFAULT, list.id(), H5P_DEFAULT)));
}

Node Node::open(const std::string& name) const {
  return Node(group_.own(H5Gopen2(group_.id(), name.c_str(), H5P_DEFAULT)));
}

bool Node::has(const std::string& name) const {
  const htri_t attribute = H5Aexists(group_.id(), name.c_str());
  group_.check(attribute);
  const htri_t link = H5Lexists(group_.id(), name.c_str(), H5P_DEFAULT);
  group_.check(link);
  return attribute > 0 || link > 0;
}

void Node::set_number(const std::string& name, std::uint64_t value) const {
  set_attribute(group_, name, H5T_NATIVE_UINT64, &value);
}

void Node::set_real(const std::string& name, double value) const {
  set_attribute(group_, name, H5T_NATIVE_DOUBLE, &value);
}

void Node::set_text(const std::string& name, std::string_view value) const {
  set_attribute(group_, name, text_type(group_, value.size()).id(), std::string(value).c_str());
}

std::uint64_t Node::number(const std::string& name) const {
  std::uint64_t value = 0;
  group_.check(H5Aread(open_attribute(group_, name).id(), H5T_NATIVE_UINT64, &value));
  return value;
}

double Node::real(const std::string& name) const {
  double value = 0;
  group_.check(H5Aread(open_attribute(group_, name).id(), H5T_NATIVE_DOUBLE, &value));
  return value;
}

std::string Node::text(const std::string& name) const {
  const Handle attribute = open_attribute(group_, name);
  std::string value(H5Tget_size(group_.own(H5Aget_type(attribute.id())).id()), '\0');
  group_.check(H5Aread(attribute.id(), text_type(group_, value.size()).id(), value.data()));
  return unpadded(value);
}

template <class T>
void Node::write(const std::string& name, const std::vector<T>& values, const RowShape& row) const {
  const hsize_t rows = values.empty() ? 0 : values.size() / product(row);
  const Handle dataset = create_dataset(group_, name, type_of<T>(), rows, row);
  if (rows != 0)
    group_.check(H5Dwrite(dataset.id(), type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
}

template <class T>
std::vector<T> Node::read(const std::string& name) const {
  const Handle dataset = open_dataset(group_, name);
  std::vector<T> values(product(shape_of(dataset)));
  if (values.empty()) return values;
  group_.check(H5Dread(dataset.id(), type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
  return values;
}

template void Node::write(const std::string&, const std::vector<std::uint8_t>&, const RowShape&) const;
template void Node::write(const std::string&, const std::vector<std::uint32_t>&, const RowShape&) const;
template void Node::write(const std::string&, const std::vector<std::uint64_t>&, const RowShape&) const;
template std::vector<std::uint8_t> Node::read(const std::string&) const;
template std::vector<std::uint32_t> Node::read(const std::string&) const;
template std::vector<std::uint64_t> Node::read(const std::string&) const;

void Node::write_texts(const std::string& name, const std::vector<std::string>& texts) const {
  std::size_t width = 1;
  for (const std::string& text : texts) width = std::max(width, text.size());
  std::string padded;
  for (const std::string& text : texts) padded.append(text).append(width - text.size(), '\0');
  const Handle type = text_type(group_, width);
  const Handle dataset = create_dataset(group_, name, type.id(), texts.size(), {});
  if (!texts.empty())
    group_.check(H5Dwrite(dataset.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, padded.data()));
}

std::vector<std::string> Node::read_texts(const std::string& name) const {
  const Handle dataset = open_dataset(group_, name);
  const std::size_t width = H5Tget_size(group_.own(H5Dget_type(dataset.id())).id());
  std::string padded(product(shape_of(dataset)) * width, '\0');
  std::vector<std::string> texts;
  if (padded.empty()) return texts;
  group_.check(
      H5Dread(dataset.id(), text_type(group_, width).id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, padded.data()));
  for (std::size_t at = 0; at < padded.size(); at += width)
    texts.push_back(unpadded(padded.substr(at, width)));
  return texts;
}

ByteTable Node::create_table(const std::string& name, const RowShape& row) const {
  return ByteTable(create_dataset(group_, name, H5T_NATIVE_UINT8, H5S_UNLIMITED, row));
}

ByteTable Node::open_table(const std::string& name) const { return ByteTable(open_dataset(group_, name)); }

}  // namespace costas::h5

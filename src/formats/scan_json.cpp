// JSON of any structure: a list of numbers is a row, and a list of rows is a block. Where the keys of this
// program's own output occur, they say what the rows are, and other lists are passed over.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "pieces.hpp"
#include "steps.hpp"

namespace costas {
namespace {

using Json = nlohmann::json;
using Shape = Block::Shape;

struct Position {
  const char* next = nullptr;
  int line = 1;
};

/// Hands the text to the parser and keeps the position, which the parser does not report.
struct CountingIterator : std::iterator_traits<const char*> {
  using iterator_category = std::input_iterator_tag;

  const char* place;
  Position* position;

  const char& operator*() const { return *place; }
  CountingIterator& operator++() {
    if (*place == '\n') ++position->line;
    position->next = ++place;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return place == other.place; }
};

Shape shape_under(std::string_view key) {
  if (key == "square" || key == "squares") return Shape::square;
  if (key == "witness" || key == "packing") return Shape::packing;
  const bool arrays = key == "permutations" || key == "permutation" || key == "arrays" || key == "array";
  return arrays ? Shape::arrays : Shape::unknown;
}

class JsonScanner : public nlohmann::json_sax<Json> {
 public:
  JsonScanner(Sheet& sheet, const Position& position) : sheet_(sheet), position_(position) {}

  bool null() override { return value("."); }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(number_float_t, const string_t& text) override { return value(text); }
  bool string(string_t& text) override {
    if (could_hold_array(text)) sheet_.doubtful_lines.add(position_.line);
    return value(text);
  }
  bool binary(binary_t&) override { return false; }

  bool start_object(std::size_t) override { return open(false); }
  bool start_array(std::size_t) override { return open(true); }
  bool key(string_t& name) override {
    Frame& object = frames_.back();
    object.shape = shape_under(name);
    object.has_square |= name == "square";
    last_key_ = name;
    return true;
  }
  // This program writes a solution as a square and again as permutations. One of the two is enough.
  bool end_object() override {
    std::vector<Block>& blocks = sheet_.blocks;
    if (frames_.back().has_square) {
      const auto repeats = [](const Block& block) { return block.shape == Shape::arrays; };
      blocks.erase(std::remove_if(blocks.begin() + frames_.back().first_block, blocks.end(), repeats),
                   blocks.end());
      sheet_.end_block();
    }
    frames_.pop_back();
    return true;
  }
  bool end_array() override {
    const Frame list = std::move(frames_.back());
    frames_.pop_back();
    if (list.values.empty()) {
      sheet_.end_block();
      return true;
    }
    std::vector<Field> fields;
    fields.reserve(list.values.size());
    for (const std::string& text : list.values) fields.push_back({classify(text), text});
    // Under some other key, fractions are times or the like, and no damaged array.
    const auto is_fraction = [](const Field& field) {
      return field.entry.is(Entry::Type::bad_number) || field.entry.value < -1;
    };
    if (list.shape == Shape::unknown && under_key() && std::ranges::any_of(fields, is_fraction)) {
      sheet_.text_lines.add(list.line);
    } else {
      add(list, fields);
    }
    return true;
  }
  bool parse_error(std::size_t, const std::string&, const Json::exception&) override { return false; }

 private:
  struct Frame {
    bool is_list = false;
    int line = 0;
    Shape shape = Shape::unknown;
    std::ptrdiff_t first_block = 0;
    bool has_square = false;
    std::vector<std::string> values = {};
  };

  [[nodiscard]] bool under_key() const { return !std::ranges::all_of(frames_, &Frame::is_list); }

  void add(const Frame& list, const std::vector<Field>& fields) {
    if (list.shape != last_shape_) sheet_.end_block();
    last_shape_ = list.shape;
    const std::size_t blocks = sheet_.blocks.size();
    const int words = std::ranges::count_if(fields, is_word);
    if (std::ranges::all_of(fields, is_gap) || !add_stretch(sheet_, fields, list.line, {.words = words})) {
      sheet_.text_lines.add(list.line);
      sheet_.end_block();
    }
    if (sheet_.blocks.size() > blocks) sheet_.blocks.back().shape = list.shape;
  }

  bool open(bool is_list) {
    constexpr std::size_t kDeepest = 64;
    if (frames_.size() == kDeepest) sheet_.fail(position_.line, "the lists are nested too deep");
    const Shape shape = frames_.empty() ? Shape::unknown : frames_.back().shape;
    frames_.push_back({.is_list = is_list,
                       .line = position_.line,
                       .shape = shape,
                       .first_block = std::ssize(sheet_.blocks)});
    return true;
  }

  bool value(std::string text) {
    sheet_.counts_from_one |= std::exchange(last_key_, {}) == "counted_from" && text == "1";
    if (frames_.empty() || !frames_.back().is_list) return true;
    if (frames_.back().values.size() > 2 * kMaxOrder) {
      sheet_.fail(frames_.back().line, fmt::format("too long a list; the greatest order is {}", kMaxOrder));
    }
    frames_.back().values.push_back(std::move(text));
    return true;
  }

  Sheet& sheet_;
  const Position& position_;
  std::vector<Frame> frames_;
  std::string last_key_;
  Shape last_shape_ = Shape::unknown;
};

void keep_named_blocks(Sheet& sheet) {
  const auto unnamed = [](const Block& block) { return block.shape == Shape::unknown; };
  if (std::ranges::all_of(sheet.blocks, unnamed)) return;
  LineSet others;
  for (const Block& block : sheet.blocks) {
    if (unnamed(block)) others.add(block.line());
  }
  if (!others.empty()) sheet.note("passed over lists under other keys: " + others.to_string());
  std::erase_if(sheet.blocks, unnamed);
}

}  // namespace

bool scan_json(Sheet& sheet) {
  const std::string_view whole = sheet.source().text;
  std::string_view text = after_remarks(whole);
  if (!text.starts_with('[') && !text.starts_with('{')) return false;
  // Lists with no object in them may be another language's, which scan_lines can read.
  const std::size_t inner = text.find_first_not_of(" \t\n[{");
  const bool has_object =
      inner != std::string_view::npos && text[inner] == '"' && text.rfind('{', inner) < inner;
  if (!has_object && !Json::accept(text)) return false;

  Position position{whole.data()};
  JsonScanner scanner(sheet, position);
  const CountingIterator end{{}, whole.data() + whole.size(), &position};
  // One document, or one after another.
  for (; !text.empty(); text = after_remarks({position.next, end.place})) {
    position.line += static_cast<int>(std::count(position.next, text.data(), '\n'));
    const CountingIterator start{{}, text.data(), &position};
    if (!Json::sax_parse(start, end, &scanner, Json::input_format_t::json, /*strict=*/false,
                         /*ignore_comments=*/true)) {
      sheet.fail(position.line,
                 position.next == end.place ? "the JSON breaks off" : "this is not valid JSON");
    }
  }
  keep_named_blocks(sheet);
  sheet.layout = "JSON";
  return true;
}

}  // namespace costas

#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cctype>
#include <cstdio>
#include <ctime>

#include "durations.hpp"
#include "problems/rules.hpp"
#include "search/rounds/endless.hpp"
#include "wording.hpp"

namespace costas::cli {
namespace {

using namespace std::chrono_literals;

constexpr int kBarWidth = 20;

std::atomic<bool> bar_is_shown = false;

/// Messages are a courtesy: a closed or full standard error must not end a run.
void write(const std::string& text) { std::fputs(text.c_str(), stderr); }

/// Soon after the start, and then ever more rarely.
bool log_line_is_due() {
  static std::chrono::seconds interval = 10s;
  static auto due = std::chrono::steady_clock::now() + interval;
  if (std::chrono::steady_clock::now() < due) return false;
  interval = std::min<std::chrono::seconds>(2 * interval, 5min);
  due = std::chrono::steady_clock::now() + interval;
  return true;
}

std::string date() {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%F %T", ::localtime_r(&now, &local));
  return text.data();
}

}  // namespace

void tell(const std::string& message) {
  clear_progress();
  write("costas: " + message + "\n");
}

void show_progress(const Job& job, const Progress& progress) {
  const std::string activity = rules_of(job)->activity(progress.key);
  std::string state = percent(progress.fraction_done) + ", ";
  if (job.rounds == kEndlessRounds) {
    state = "in random rounds, until there is one";
  } else if (progress.seconds_left) {
    state += duration_text(*progress.seconds_left) + " left" +
             (progress.key.goal == Goal::first ? " if there is none" : "");
  } else {
    state += "too early to tell the time left";
  }
  if (::isatty(STDERR_FILENO) != 0) {
    const std::string filled(static_cast<std::size_t>(progress.fraction_done * kBarWidth), '#');
    write(fmt::format("\r{} [{:.<{}}] {}\033[K", activity, filled, kBarWidth, state));
    bar_is_shown = true;
  } else if (log_line_is_due()) {
    write(fmt::format("{} order {}, {}: {}\n", date(), job.order, activity, state));
  }
}

void clear_progress() {
  if (bar_is_shown) write("\r\033[K");
  bar_is_shown = false;
}

std::string shell_word(const std::filesystem::path& path) {
  std::string text = (path.string().starts_with('-') ? "." / path : path).string();
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("/._-+").find(letter) != std::string_view::npos;
  };
  if (std::ranges::all_of(text, is_plain)) return text;
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return quoted + "'";
}

}  // namespace costas::cli

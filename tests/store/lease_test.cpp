#include "costas/store/lease.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>

#include "costas/store/merger.hpp"
#include "support/runs.hpp"

namespace costas {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

class Leases : public testing::RunTest {
 protected:
  Leases() { fs::create_directory(folder); }

  void write_as_another_machine(const std::string& text, std::chrono::seconds age) const {
    std::ofstream(file, std::ios::app).close();
    std::fstream(file) << "elsewhere " << text << "\n";
    fs::last_write_time(file, fs::file_time_type::clock::now() - age);
  }

  const fs::path folder = scratch("run");
  const fs::path file = folder / "lease-0-of-1";
  StopFlag stop{false};
};

TEST_F(Leases, AreLiveOnThisMachineOnlyWhileHeld) {
  EXPECT_FALSE(is_live(folder / "missing"));
  EXPECT_FALSE(is_live(folder));
  {
    const Lease lease(folder, {2, 5}, stop);
    EXPECT_TRUE(is_live(folder));
    fs::copy_file(folder / "lease-2-of-5", scratch("left by a kill"));
  }
  fs::rename(scratch("left by a kill"), folder / "lease-2-of-5");
  EXPECT_FALSE(is_live(folder));
}

TEST_F(Leases, OfAnotherMachineAreJudgedByTheirAgeWhereThatIsClear) {
  write_as_another_machine("1", -1s);
  EXPECT_TRUE(is_live(folder));
  write_as_another_machine("1", 1h);
  EXPECT_FALSE(is_live(folder));
}

TEST_F(Leases, OfAMachineWhoseClockIsBehindAreWatched) {
  write_as_another_machine("0", 1min);
  const std::jthread holder([&](const std::stop_token& end) {
    for (int renewal = 1; !end.stop_requested(); ++renewal) {
      std::this_thread::sleep_for(50ms);
      write_as_another_machine(std::to_string(renewal), 1min);
    }
  });
  EXPECT_TRUE(is_live(folder));
}

TEST_F(Leases, AreTakenFromACrashedMachineWhoseLockRemains) {
  write_as_another_machine("1", 1h);
  const int crashed = ::open(file.c_str(), O_RDWR);
  ASSERT_EQ(::flock(crashed, LOCK_EX), 0);
  const Lease lease(folder, {}, stop);
  ::close(crashed);
  EXPECT_TRUE(is_live(folder));
}

TEST_F(Leases, AreNotWaitedForAfterAStop) {
  write_as_another_machine("1", 0s);
  EXPECT_THROW(Lease(folder, {}, stop, std::chrono::steady_clock::now()), Stopped);
  stop = true;
  EXPECT_THROW(Lease(folder, {}, stop), Stopped);
}

}  // namespace
}  // namespace costas

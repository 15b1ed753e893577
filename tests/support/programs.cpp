#include "support/programs.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace matpick::test {

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "matpick-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("no temporary folder");
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(const std::string& name) const { return folder_ + "/" + name; }

void Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Scratch::read(const std::string& name) const {
  std::ifstream file(path(name), std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Outcome Scratch::shell(const std::string& line) const {
  write(".line", "PATH='" MATPICK_BUILD "':$PATH\n" + line + "\n");
  const int status =
      std::system(("cd '" + folder_ + "' && bash .line </dev/null >.out 2>.err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

std::string Scratch::gap(const std::string& script) const {
  write(".gap", "SetPrintFormattingStatus(\"*stdout*\", false);;\n" + script + "\nQUIT;\n");
  return shell("gap -q -A -b -r -T < .gap 2>&1 | grep -v '^#I'").out;
}

std::string Scratch::gp(const std::string& script) const {
  write(".gp", script + "\n");
  return shell("gp -q -f -s 200M < .gp 2>&1").out;
}

}  // namespace matpick::test

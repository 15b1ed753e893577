// Running the command and other programs from a test.
#pragma once

#include <string>

namespace matpick::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder in which programs run.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const;
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// Runs a line of bash here, with the built `matpick` first on the PATH.
  [[nodiscard]] Outcome shell(const std::string& line) const;
  /// What the real GAP or PARI/GP prints for a script, errors included.
  [[nodiscard]] std::string gap(const std::string& script) const;
  [[nodiscard]] std::string gp(const std::string& script) const;

 private:
  std::string folder_;
};

}  // namespace matpick::test

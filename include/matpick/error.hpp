#pragma once

#include <stdexcept>
#include <string>

namespace matpick {

/// The one exception type of the library. Its message is one line that names the cause.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    request,    ///< A wrong request or file. The command exits with 2.
    runtime,    ///< A failure while running. The command exits with 1.
    cancelled,  ///< The caller's Monitor asked to stop.
  };

  explicit Error(const std::string& message, Kind kind = Kind::request)
      : std::runtime_error(message), kind_(kind) {}

  [[nodiscard]] Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

}  // namespace matpick

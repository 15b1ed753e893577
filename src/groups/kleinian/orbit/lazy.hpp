// A value that is computed when some thread first needs it.
#pragma once

#include <mutex>

namespace matpick::kleinian {

template <typename T>
class Lazy {
 public:
  template <typename Make>
  const T& get(const Make& make) {
    std::call_once(once_, [&] { value_ = make(); });
    return value_;
  }

 private:
  std::once_flag once_;
  T value_{};
};

}  // namespace matpick::kleinian

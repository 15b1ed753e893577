// Complex boxes that provably hold their value.
#pragma once

#include <concepts>
#include <utility>

#include "core/arithmetic/ball.hpp"

namespace matpick {

struct ComplexBall {
  Ball re;
  Ball im;

  ComplexBall() = default;
  template <std::integral T>
  ComplexBall(T value) : re(value) {}
  ComplexBall(Ball real, Ball imaginary = {}) : re(std::move(real)), im(std::move(imaginary)) {}

  ComplexBall& operator+=(const ComplexBall& b);
  ComplexBall& operator-=(const ComplexBall& b);
};

ComplexBall operator+(ComplexBall a, const ComplexBall& b);
ComplexBall operator-(ComplexBall a, const ComplexBall& b);
ComplexBall operator*(const ComplexBall& a, const ComplexBall& b);
ComplexBall operator/(const ComplexBall& a, const ComplexBall& b);
ComplexBall operator-(const ComplexBall& a);

ComplexBall conj(const ComplexBall& z);
/// |z|².
Ball norm(const ComplexBall& z);
/// The principal root.
ComplexBall sqrt(const ComplexBall& z);
/// e^(iπt).
ComplexBall exp_pi_i(const Ball& t);

}  // namespace matpick

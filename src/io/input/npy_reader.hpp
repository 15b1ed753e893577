// NumPy's array files, one or several in a row.
#pragma once

#include "io/input/draw.hpp"

namespace matpick {

bool is_npy(ByteStream& bytes);

/// Reads arrays of integers, floats or complex numbers whose last axes have the receiver's shape.
void read_npy(ByteStream& bytes, const DrawReceiver& receiver);

}  // namespace matpick

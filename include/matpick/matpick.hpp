// The whole public API.
#pragma once

#include "matpick/audit.hpp"
#include "matpick/clifford.hpp"
#include "matpick/compact.hpp"
#include "matpick/density.hpp"
#include "matpick/discrete_groups.hpp"
#include "matpick/ensembles.hpp"
#include "matpick/error.hpp"
#include "matpick/finite_groups.hpp"
#include "matpick/groups.hpp"
#include "matpick/modular.hpp"
#include "matpick/monitor.hpp"
#include "matpick/output.hpp"
#include "matpick/residue_groups.hpp"
#include "matpick/sets.hpp"
#include "matpick/symmetric_spaces.hpp"
#include "matpick/version.hpp"

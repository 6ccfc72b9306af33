#include "core/lg-error.h"

G_DEFINE_QUARK(lg - error - quark, lg_error)

/* Puts the firmware on an Arduino Mega 2560, through avrdude. */
#pragma once

#include "jig/lg-jig.h"

/* Gives the jig once it has answered with the new firmware. The port must be named: a board with
 * other firmware cannot be told from somebody else's device. */
LgJig *lg_flash(const char *port, GError **error);

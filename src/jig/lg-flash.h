/* Puts the firmware on an Arduino Mega 2560, through avrdude. */
#pragma once

#include "jig/lg-jig.h"

/* The image that came with this Lotgate. */
char *lg_flash_image(void);

/* Gives the jig once it has answered with the new firmware. The port must be named: a board with
 * other firmware cannot be told from somebody else's device. */
LgJig *lg_flash(const char *port, GError **error);

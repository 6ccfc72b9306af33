/* A camera over the simulated jig, with perspective, a lens, blur, noise and uneven light. */
#pragma once

#include "sim/lg-sim.h"
#include "vision/lg-camera.h"

/* `trouble` is "", or one of blur, glare, hand, dark, coarse, frozen and unplugged. Borrows `sim`.
 */
LgCamera *lg_sim_camera_new(LgSim *sim, const char *trouble, GError **error);

/* The fuzz targets. Each takes any bytes, and aborts if something that must hold does not. */
#pragma once

#include "criteria/lg-part.h"

typedef struct {
    const char *name; /* also its folder under tests/fuzz/inputs; NULL ends the list */
    void (*run)(const guint8 *data, gsize size);
} LgFuzzTarget;

extern const LgFuzzTarget lg_fuzz_targets[];

/* One of the shipped parts, whatever the number. Borrowed. */
LgPart *lg_fuzz_part(guint number);

void lg_fuzz_jig_end(const guint8 *data, gsize size);
void lg_fuzz_host_end(const guint8 *data, gsize size);

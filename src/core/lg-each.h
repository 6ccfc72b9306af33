/* Typed loops over GLib's arrays. The body must not add to or remove from the array. */
#pragma once

#include <glib.h>

/* Visits each `Type *item` of a GPtrArray, none of whose items is NULL. */
#define LG_EACH_PTR(Type, item, array)                                                             \
    for (Type * item, **item##_at = (Type **)(array)->pdata;                                       \
         (array)->len > 0 && item##_at < (Type **)(array)->pdata + (array)->len &&                 \
         (item = *item##_at) != NULL;                                                              \
         item##_at++)

/* Visits a pointer to each element of a GArray of `Type`. */
#define LG_EACH(Type, item, array)                                                                 \
    for (Type *item = (Type *)(void *)(array)->data;                                               \
         (array)->len > 0 && item < (Type *)(void *)(array)->data + (array)->len; item++)

/* Profiles as bytes to be stored. doc/accum.md gives the format. */
#ifndef ACCUM_SAVED_H
#define ACCUM_SAVED_H

#include "accum/profile/profile.h"

/* Every release reads the versions of all those before it. */
enum { PADS_SAVED_VERSION = 1 };

/* How many bytes of a file pads_profile_is_saved needs. */
enum { PADS_SAVED_MARK_SIZE = 8 };

bool pads_profile_is_saved(pads_bytes start);

void pads_profile_save(const pads_profile *profile, pads_buffer *out);

/* NULL if the bytes are damaged, or are no profile of a type with the shape of `record`, which is borrowed. */
pads_profile *pads_profile_load(const pads_type *record, pads_bytes bytes, pads_error *error);

#endif

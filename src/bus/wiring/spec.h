/* A wiring as the user writes it: a preset, changes to one, or both, as in
 * "4bit,e2=C4,bl=D4:low". */
#pragma once

#include "bus/wiring/wiring.h"

extern const struct names wiring_preset_names;

/* Parses and checks a value of --wiring. If it names no preset, its changes apply to the default
 * wiring of this carrier. `spec` may be NULL. */
bool wiring_parse(const char *spec, enum carrier carrier, struct wiring *wiring,
                  struct error *error);

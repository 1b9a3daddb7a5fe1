/* Holds SIGINT, SIGTERM, SIGHUP and SIGQUIT back while stopping would leave something half done. */
#pragma once

#include <stdbool.h>

/* These nest. The outermost interrupt_allow ends the process if a signal came meanwhile. */
void interrupt_defer(void);
void interrupt_allow(void);

bool interrupt_pending(void);

/* Sets a pending signal aside, and takes it back. In between, a command can wait for the adapter to
 * tidy up, and only a second signal cuts that short. */
int interrupt_set_aside(void);
void interrupt_take_back(int number);

/* The same for Ctrl-Z, while stopping would keep other runs waiting. These do not nest. */
void interrupt_defer_stop(void);
void interrupt_allow_stop(void);
bool interrupt_stop_pending(void);

/* From now on, the end of a child and SIGCONT end a wait too. */
void interrupt_follow_children(void);

/* Whether SIGCONT has come since this was last asked. */
bool interrupt_was_resumed(void);

/* An eventfd that each caught signal makes readable; -1 until any is being caught. */
int interrupt_bell(void);

/*
 * Speaks the process protocol (docs/protocol.md) for any subject behind entry.h. It never judges.
 * It is valid C and C++, so that it can be built with the subject's compiler and flags.
 */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE
#endif
#include <dlfcn.h>
#include <fcntl.h>
#include <fenv.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <gnu/libc-version.h>
#endif

#include "entry.h"

/* How the subject takes its operands. These are the program's arguments, in this order. */
static struct {
  uint32_t lanes;
  /* Bit i is for operand i, and the next bit for `out`. */
  uint32_t strided, offsets;
  /* With a negative stride it gets the lowest address, not that of element 0. */
  uint32_t passes_lowest;
  /* It writes its results over its first operand. */
  uint32_t overwrites;
  /* It gives the element with each index. */
  uint32_t gives_values;
  uint32_t has_wide_positions;
} layout = {1, 0, 0, 0, 0, 0, 0};

#include "wire.h"
#include "environment.h"
#include "library.h"
#if FPMINMAX_SCALAR
#include "scalars.h"
#else
#include "arrays.h"
#endif
#if FPMINMAX_SWEEPS
#include "sweep.h"
#define CAN_SWEEP "true"
#else
#define CAN_SWEEP "false"
#endif
#if FPMINMAX_PAIRWISE && FPMINMAX_WIDTH <= 64 && !FPMINMAX_POINTER
#include "vary.h"
#define CAN_VARY "true"
#else
#define CAN_VARY "false"
#endif
#if FPMINMAX_CELL
#include "contend.h"
#endif

/* 32-bit x86 returns floats on the x87 stack, and loading a signalling NaN there quiets it. */
#if defined(__i386__) && !FPMINMAX_INTEGERS && FPMINMAX_WIDTH <= 64
#define KEEPS_SIGNALING "false"
#else
#define KEEPS_SIGNALING "true"
#endif

__attribute__((weak)) const char *fpminmax_refusal(void) { return 0; }
__attribute__((weak)) const char *fpminmax_library_version(void) { return 0; }
__attribute__((weak)) void *fpminmax_subject_address(void) { return 0; }

const char *fpminmax_symbol;
static uint32_t cases_asked;
static char failure[200];

void fpminmax_note_failure(const char *what, const char *detail) {
  /* Among many cases, one that ends the process is found by sending each alone. */
  if (cases_asked > 1) _exit(1);
  snprintf(failure, sizeof failure, *detail ? "%s (%.160s)" : "%s", what, detail);
}

void fpminmax_refuse_call(const char *reason) {
  reply_with_text(STATUS_UNUSABLE, 0, reason);
  finish_reply();
  _exit(0);
}

/* The shared library that holds the subject, or null if that is this program or cannot be told. */
static const char *library_of_subject(void) {
  Dl_info subject, own;
  void *address = fpminmax_subject_address();
  if (!address || !dladdr(address, &subject) || !dladdr(&layout, &own)) return 0;
  return subject.dli_fbase == own.dli_fbase ? 0 : subject.dli_fname;
}

/* Makes the text fit inside a JSON string. */
static const char *plain(char *to, size_t size, const char *text) {
  snprintf(to, size, "%s", text ? text : "");
  for (char *c = to; *c; c++) if (*c == '"' || *c == '\\' || (byte)*c < ' ') *c = '?';
  return to;
}

static void greet(void) {
  struct utsname system;
  char line[2048], version[128] = "", refusal[400], origin[400];
  uname(&system);
#ifdef __GLIBC__
  snprintf(version, sizeof version, "glibc %s", gnu_get_libc_version());
#endif
  const char *own_version = fpminmax_library_version();
  if (own_version) plain(version, sizeof version, own_version);
  plain(refusal, sizeof refusal, fpminmax_refusal());
  plain(origin, sizeof origin, library_of_subject());
  snprintf(line, sizeof line,
           "fpminmax-protocol 1 {\"version\":\"%s\",\"platform\":\"%s %s\",\"refusal\":\"%s\","
           "\"origin\":\"%s\",\"presetFlags\":" PRESET_FLAGS ","
           "\"flags\":" HAS_FLAGS ",\"flush\":" CAN_FLUSH ",\"signaling\":" KEEPS_SIGNALING
           ",\"sweep\":" CAN_SWEEP ",\"vary\":" CAN_VARY ",\"contend\":true,\"offsets\":true}\n",
           version, system.sysname, system.machine, refusal, origin);
  transmit(line, strlen(line));
}

int main(int given, char **arguments) {
  for (int i = 1; i < given && i * sizeof(uint32_t) <= sizeof layout; i++) {
    ((uint32_t *)&layout)[i - 1] = (uint32_t)atoi(arguments[i]);
  }
  fpminmax_symbol = arguments[given - 1];
  /* Crashes are expected, and must not litter the user's folder. */
  struct rlimit no_core = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  feclearexcept(FE_ALL_EXCEPT);
  fegetenv(&first_environment);
  greet();
  for (;;) {
    receive(16);
    uint32_t operation = take_word();
    options = take_word();
    uint32_t count = cases_asked = take_word();
    receive(take_word());
    start_reply(STATUS_DONE, 0);
    reset_environment();
    if (operation == 1) call_cases(count);
#if FPMINMAX_PAIRWISE
    if (operation == 2) call_sites(count);
#endif
#if FPMINMAX_SWEEPS
    if (operation == 3) sweep(count);
#endif
#if FPMINMAX_CELL
    if (operation == 4) contend(count);
#endif
#if FPMINMAX_PAIRWISE && FPMINMAX_WIDTH <= 64 && !FPMINMAX_POINTER
    if (operation == 5) vary(count);
#endif
    if (*failure) reply_with_text(STATUS_FAILED, 0, failure);
    *failure = 0;
    finish_reply();
  }
}

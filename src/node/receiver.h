/*
 * Decoding a neighbour's stream.
 *
 * An inlet has a row for each of the latest positions, counted back from the newest. A row is a
 * byte of flags, a symbol, and the coefficients of the window - 1 positions after its own:
 *
 *   symbol = x[own] + c[0] x[own + 1] + c[1] x[own + 2] + ...
 *
 * Eliminating from the oldest position on keeps every row within that band.
 *
 * Each position is passed on at most once, and a route is a tree, so no data arrives twice.
 */
#ifndef TANDEMCAP_RECEIVER_H
#define TANDEMCAP_RECEIVER_H

#include "memory.h"

enum {
  TANDEMCAP_FILLED = 1, /* the row holds an equation */
  TANDEMCAP_SOLVED = 2, /* which has no other unknown */
  TANDEMCAP_PASSED = 4  /* the position was passed on, or may have been before a restart */
};

/* So far behind the newest position a packet is taken for an old one, and not for a restart. */
#define TANDEMCAP_STALE UINT32_C(0x10000)

/* One inlet's rows. */
typedef struct tandemcap_decoder {
  tandemcap_inlet* inlet;
  uint8_t* first_row;
  size_t symbol_bytes, row_bytes;
  unsigned rows, window;
} tandemcap_decoder;

/* 0 if the node takes nothing from that sender. */
static int tandemcap_find_decoder(const tandemcap_parts* n, unsigned sender, tandemcap_decoder* d) {
  unsigned i = 0;
  while (i < n->state->role.inlets && n->inlets[i].sender != sender) ++i;
  if (i == n->state->role.inlets) return 0;
  d->inlet = &n->inlets[i];
  d->symbol_bytes = tandemcap_symbol_bytes(n->plan);
  d->row_bytes = tandemcap_row_bytes(n->plan);
  d->rows = tandemcap_rows(n->plan);
  d->window = n->plan->window;
  d->first_row = n->memory + (1 + (size_t)i * d->rows) * d->row_bytes;
  return 1;
}

static inline uint8_t* tandemcap_row(const tandemcap_decoder* d, unsigned back) {
  const unsigned head = d->inlet->head;
  return d->first_row + (head >= back ? head - back : head + d->rows - back) * d->row_bytes;
}

/* Forgets every row. Only the newest `open` positions may still be passed on. */
static void tandemcap_forget(const tandemcap_decoder* d, unsigned open) {
  unsigned back;
  for (back = 0; back < d->rows; ++back)
    *tandemcap_row(d, back) = back < open ? 0 : TANDEMCAP_PASSED;
}

/*
 * This node may have passed on some of a window before it lost its memory. That is ruled out for
 * new data, and for a window younger than the node's uptime, with an eighth to spare for drift.
 */
static unsigned tandemcap_surely_new(const tandemcap_state* state, const tandemcap_header* header) {
  const uint32_t age = tandemcap_age_slots(header->age);
  if (header->age != TANDEMCAP_ANY_AGE && age + age / 8 <= state->uptime) return header->count;
  return header->repair == 0 ? 1 : 0;
}

/*
 * Moves the rows up to the packet's position, or returns 0 for an old packet. All differences are
 * modulo 2^32. A jump is a long silence or the sender's restart, and either way all in it is new.
 */
static int tandemcap_follow(tandemcap_state* state, const tandemcap_decoder* d,
                            const tandemcap_header* header) {
  tandemcap_inlet* inlet = d->inlet;
  uint32_t ahead = header->position - inlet->newest;
  if (!inlet->heard) {
    inlet->heard = 1;
    inlet->former = header->position;
    --state->unheard;
    tandemcap_forget(d, tandemcap_surely_new(state, header));
  } else if (ahead < d->rows) {
    for (; ahead > 0; --ahead) {
      inlet->head = (uint8_t)(inlet->head + 1u < d->rows ? inlet->head + 1 : 0);
      *tandemcap_row(d, 0) = 0;
    }
  } else if (inlet->newest - header->position < TANDEMCAP_STALE) {
    /* Were it a restart after all, that stream would reach these rows, and must not meet them. */
    tandemcap_forget(d, 0);
    return 0;
  } else if (inlet->former - header->position < TANDEMCAP_STALE) {
    return 0;
  } else {
    inlet->former = inlet->newest;
    tandemcap_forget(d, header->count);
  }
  inlet->newest = header->position;
  return 1;
}

static int tandemcap_all_solved(const tandemcap_decoder* d, unsigned count) {
  while (count > 0 && (*tandemcap_row(d, count - 1) & TANDEMCAP_SOLVED)) --count;
  return count == 0;
}

/*
 * Reduces the packet's equation in `work`, a symbol and then `count` coefficients from the oldest
 * on, until it finds an empty row. Returns 0 if it said nothing new.
 */
static int tandemcap_eliminate(const tandemcap_decoder* d, uint8_t* work, unsigned count) {
  uint8_t* coefficient = work + d->symbol_bytes;
  unsigned back = count;
  while (back-- > 0) {
    const uint8_t leading = *coefficient++;
    uint8_t* row = tandemcap_row(d, back);
    uint8_t* later = row + 1 + d->symbol_bytes;
    uint8_t power;
    if (leading == 0) continue;
    power = tandemcap_log(leading);
    if (*row & TANDEMCAP_FILLED) {
      tandemcap_add_scaled(work, row + 1, d->symbol_bytes, power);
      if (!(*row & TANDEMCAP_SOLVED)) tandemcap_add_scaled(coefficient, later, back, power);
      continue;
    }
    tandemcap_copy_scaled(row + 1, work, d->symbol_bytes, (uint8_t)(255 - power));
    tandemcap_copy_scaled(later, coefficient, back, (uint8_t)(255 - power));
    tandemcap_clear(later + back, d->window - 1 - back);
    *row |= TANDEMCAP_FILLED;
    return 1;
  }
  return 0;
}

/* Takes the solved positions out of a row, up to the first that is not solved. */
static void tandemcap_substitute(const tandemcap_decoder* d, unsigned back) {
  uint8_t* row = tandemcap_row(d, back);
  uint8_t* later = row + 1 + d->symbol_bytes;
  unsigned i;
  for (i = 0; i < back && i + 1 < d->window; ++i) {
    const uint8_t* other = tandemcap_row(d, back - 1 - i);
    if (later[i] == 0) continue;
    if (!(*other & TANDEMCAP_SOLVED)) return;
    tandemcap_add_scaled(row + 1, other + 1, d->symbol_bytes, tandemcap_log(later[i]));
    later[i] = 0;
  }
  *row |= TANDEMCAP_SOLVED;
}

static void tandemcap_enqueue(const tandemcap_parts* n, tandemcap_ring* ring,
                              const uint8_t* symbol) {
  uint8_t* room = tandemcap_ring_push(n, ring);
  if (room) tandemcap_copy(room, symbol, tandemcap_symbol_bytes(n->plan));
}

/* A stream also holds what is meant for the sender's other neighbours. That ends here. */
static void tandemcap_pass_on(const tandemcap_parts* n, unsigned sender, const uint8_t* symbol) {
  const unsigned source = (unsigned)tandemcap_number(symbol, n->plan->id_bytes);
  tandemcap_rule rule;
  if (!tandemcap_find_rule(n, source, &rule) || rule.from != sender) return;
  if (rule.sends) tandemcap_enqueue(n, &n->state->waiting, symbol);
  if (rule.takes) tandemcap_enqueue(n, &n->state->arrived, symbol);
}

/* Solves from the newest row back, and passes on from the oldest. */
static void tandemcap_settle(const tandemcap_parts* n, const tandemcap_decoder* d) {
  unsigned back, changed = 0;
  for (back = 0; back < d->rows; ++back) {
    if ((*tandemcap_row(d, back) & ~TANDEMCAP_PASSED) != TANDEMCAP_FILLED) continue;
    tandemcap_substitute(d, back);
    changed = back + 1;
  }
  while (changed-- > 0) {
    uint8_t* row = tandemcap_row(d, changed);
    if (*row != (TANDEMCAP_FILLED | TANDEMCAP_SOLVED)) continue;
    *row |= TANDEMCAP_PASSED;
    tandemcap_pass_on(n, d->inlet->sender, row + 1);
  }
}

static void tandemcap_decode(const tandemcap_parts* n, const tandemcap_decoder* d,
                             const tandemcap_header* header, const uint8_t* symbol) {
  const unsigned count = header->repair == 0 ? 1 : header->count;
  uint8_t* work = n->memory;
  if (tandemcap_all_solved(d, count)) return;
  tandemcap_copy(work, symbol, d->symbol_bytes);
  if (header->repair == 0) {
    work[d->symbol_bytes] = 1;
  } else {
    uint32_t seed = tandemcap_seed(header);
    unsigned left = count;
    while (left-- > 0)
      work[d->symbol_bytes + left] = tandemcap_scaled(1, tandemcap_next_power(&seed));
  }
  if (tandemcap_eliminate(d, work, count)) tandemcap_settle(n, d);
}

#endif

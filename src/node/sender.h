/* When a node sends, and what. All that it sends, for any neighbour, is one stream. */
#ifndef TANDEMCAP_SENDER_H
#define TANDEMCAP_SENDER_H

#include "memory.h"

/* From 0 to below the bound, each as likely, and without a division. */
static uint32_t tandemcap_draw(tandemcap_state* state, uint32_t bound) {
  uint32_t mask = 0, drawn;
  while (mask < bound - 1) mask = mask << 1 | 1;
  do {
    state->random += UINT32_C(0x9e3779b9);
    drawn = tandemcap_mix(state->random) & mask;
  } while (drawn >= bound);
  return drawn;
}

/* Chooses the slot of the next block in which the node may send. */
static void tandemcap_draw_turn(tandemcap_state* state) {
  const uint32_t place = tandemcap_draw(state, state->role.block);
  state->until_turn = state->block_rest + place;
  state->block_rest = state->role.block - place;
}

/*
 * The first block is silent, so that a duty rule holds across a restart as well. A neighbour that
 * started with this node trusts no repair in its first 24 slots, so those are silent too, as far as
 * half the queue can bridge them.
 */
static uint32_t tandemcap_first_silence(const tandemcap_parts* n) {
  uint32_t slots = n->state->role.block;
  unsigned blocks = 1;
  for (; slots < 24 && blocks < n->plan->queue / 2u; ++blocks) slots += n->state->role.block;
  return slots;
}

/* Both counts of time stop at 2^31 slots, far beyond any age that a header can state. */
static void tandemcap_pass_time(tandemcap_state* state, uint32_t slots) {
  if (state->uptime < UINT32_C(0x80000000)) state->uptime += slots;
  if (state->age < UINT32_C(0x80000000)) state->age += slots;
  if (state->role.block > 0) state->until_turn -= slots;
}

/*
 * A relay solves packets in clumps, and a clump would flush the window with no repair between. So
 * new data needs credit, which comes at the role's pace and can be saved only for a few packets.
 */
static int tandemcap_may_admit(const tandemcap_parts* n) {
  tandemcap_state* state = n->state;
  const unsigned most = (2u + n->plan->window / 8u) * TANDEMCAP_FULL_PACE;
  const unsigned credit = state->credit + state->role.pace;
  state->credit = (uint16_t)(credit < most ? credit : most);
  return state->waiting.count > 0 && state->credit >= TANDEMCAP_FULL_PACE;
}

/* Moves the longest waiting symbol into the window. */
static void tandemcap_admit(const tandemcap_parts* n) {
  tandemcap_state* state = n->state;
  if (state->window.count == 0) state->age = state->age_code = 0;
  if (state->window.count == state->window.capacity) tandemcap_ring_pop(n, &state->window);
  tandemcap_copy(tandemcap_ring_at(n, &state->window, state->window.count++),
                 tandemcap_ring_pop(n, &state->waiting), tandemcap_symbol_bytes(n->plan));
  state->credit -= TANDEMCAP_FULL_PACE;
  state->repairs = 0;
  ++state->position;
}

static void tandemcap_encode(const tandemcap_parts* n, const tandemcap_header* header,
                             uint8_t* symbol) {
  const tandemcap_ring* window = &n->state->window;
  const size_t bytes = tandemcap_symbol_bytes(n->plan);
  unsigned left = window->count;
  uint32_t seed;
  if (header->repair == 0) {
    tandemcap_copy(symbol, tandemcap_ring_at(n, window, left - 1), bytes);
    return;
  }
  seed = tandemcap_seed(header);
  tandemcap_clear(symbol, bytes);
  while (left-- > 0) {
    tandemcap_add_scaled(symbol, tandemcap_ring_at(n, window, left), bytes,
                         tandemcap_next_power(&seed));
  }
}

/* The length of the packet for this turn. It is 0 once all repairs are sent. */
static size_t tandemcap_use_turn(const tandemcap_parts* n, uint8_t* packet) {
  tandemcap_state* state = n->state;
  tandemcap_header header;
  if (tandemcap_may_admit(n)) {
    tandemcap_admit(n);
  } else if (state->window.count > 0 && state->repairs < state->role.repairs) {
    ++state->repairs;
  } else {
    state->window.count = 0;
    return 0;
  }
  while (state->age_code < TANDEMCAP_ANY_AGE && tandemcap_age_slots(state->age_code) <= state->age)
    ++state->age_code;
  header.sender = state->node;
  header.position = state->position;
  header.count = (uint8_t)state->window.count;
  header.repair = state->repairs;
  header.age = state->age_code;
  tandemcap_encode(n, &header, packet + tandemcap_header_bytes(n->plan));
  return tandemcap_seal(n->plan, &header, packet);
}

/*
 * A node has no clock but these calls. Until it has heard each inlet it needs its uptime to within
 * an eighth, and so it asks for a few more calls: some 20 in the first 400 slots, and ever fewer.
 */
static uint32_t tandemcap_next_wait(const tandemcap_state* state) {
  const uint32_t wait = state->role.block > 0 ? state->until_turn : UINT32_C(0xffff);
  const uint32_t glance = 4 + state->uptime / 8;
  return state->unheard > 0 && glance < wait ? glance : wait;
}

#endif

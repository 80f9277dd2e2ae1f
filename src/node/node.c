/* The node's functions. Its parts are headers, so that an exported file is all of them in a row. */
#include "node.h"

#include "receiver.h"
#include "sender.h"

TANDEMCAP_LINKAGE size_t tandemcap_stream_memory(const tandemcap_plan* plan, unsigned node) {
  tandemcap_state state;
  return tandemcap_lay_out(plan, node, &state);
}

/* An inlet for each node that a rule names. */
static void tandemcap_open_inlets(const tandemcap_parts* n) {
  tandemcap_state* state = n->state;
  unsigned index;
  tandemcap_clear(n->inlets, state->role.inlets * sizeof *n->inlets);
  for (index = 0; index < state->role.rules; ++index) {
    tandemcap_rule rule;
    tandemcap_decoder known;
    tandemcap_load_rule(n, index, &rule);
    if (rule.from != 0 && !tandemcap_find_decoder(n, rule.from, &known))
      n->inlets[state->unheard++].sender = rule.from;
  }
}

TANDEMCAP_LINKAGE void tandemcap_stream_start(const tandemcap_parts* n, unsigned node,
                                              uint32_t boot) {
  tandemcap_state* state = n->state;
  tandemcap_lay_out(n->plan, node, state);
  tandemcap_open_inlets(n);
  state->node = (uint16_t)node;
  state->position = tandemcap_mix(tandemcap_mix(tandemcap_mix(n->plan->key) + state->node) + boot);
  state->random = tandemcap_mix(~state->position);
  if (state->role.block == 0) return;
  state->block_rest = tandemcap_first_silence(n);
  state->credit = TANDEMCAP_FULL_PACE;
  tandemcap_draw_turn(state);
}

TANDEMCAP_LINKAGE int tandemcap_stream_offer(const tandemcap_parts* n, unsigned source,
                                             const uint8_t* data) {
  tandemcap_rule rule;
  uint8_t* symbol;
  if (!tandemcap_find_rule(n, source, &rule) || rule.from != 0) return 0;
  symbol = tandemcap_ring_push(n, &n->state->waiting);
  if (!symbol) return 0;
  tandemcap_put_number(symbol, source, n->plan->id_bytes);
  tandemcap_copy(symbol + n->plan->id_bytes, data, n->plan->data_bytes);
  return 1;
}

TANDEMCAP_LINKAGE uint32_t tandemcap_stream_send(const tandemcap_parts* n, uint8_t* packet,
                                                 size_t* bytes) {
  tandemcap_state* state = n->state;
  tandemcap_pass_time(state, state->wait);
  *bytes = 0;
  if (state->role.block > 0 && state->until_turn == 0) {
    *bytes = tandemcap_use_turn(n, packet);
    tandemcap_draw_turn(state);
  }
  state->wait = tandemcap_next_wait(state);
  return state->wait;
}

TANDEMCAP_LINKAGE void tandemcap_stream_hear(const tandemcap_parts* n, const uint8_t* packet,
                                             size_t bytes) {
  tandemcap_header header;
  tandemcap_decoder decoder;
  if (tandemcap_read_header(n->plan, packet, bytes, &header) &&
      tandemcap_find_decoder(n, header.sender, &decoder) && tandemcap_tag_holds(n->plan, packet) &&
      tandemcap_follow(n->state, &decoder, &header)) {
    tandemcap_decode(n, &decoder, &header, packet + tandemcap_header_bytes(n->plan));
  }
}

TANDEMCAP_LINKAGE unsigned tandemcap_stream_take(const tandemcap_parts* n, uint8_t* data) {
  const uint8_t* symbol;
  if (n->state->arrived.count == 0) return 0;
  symbol = tandemcap_ring_pop(n, &n->state->arrived);
  tandemcap_copy(data, symbol + n->plan->id_bytes, n->plan->data_bytes);
  return (unsigned)tandemcap_number(symbol, n->plan->id_bytes);
}

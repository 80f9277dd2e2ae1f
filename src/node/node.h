/*
 * A node of the stream code, in freestanding C99: no heap, no floating point and no library.
 *
 * A node sends one packet in each block of slots, at a random place by its own clock. The packet is
 * new data, or a random combination of the last few that the node sent. A receiver eliminates as
 * packets come, and passes each one on as soon as it is solved.
 *
 * The caller owns all memory, and none of it holds a pointer. Nodes and sources count from 1.
 */
#ifndef TANDEMCAP_NODE_H
#define TANDEMCAP_NODE_H

#include <stddef.h>
#include <stdint.h>

/* An exported file makes the functions static, so that including it is enough. */
#ifndef TANDEMCAP_LINKAGE
#ifdef __cplusplus
#define TANDEMCAP_LINKAGE extern "C"
#else
#define TANDEMCAP_LINKAGE extern
#endif
#endif

enum {
  /* The bytes of a packet beside its data, its sender and its source. */
  TANDEMCAP_FIXED_BYTES = 10,
  /* A pace of one new packet in every block. */
  TANDEMCAP_FULL_PACE = 256
};

/* What a node does with one source. */
typedef struct tandemcap_rule {
  uint16_t source;
  uint16_t from; /* the node that it comes from, or 0 where it begins */
  uint8_t sends;
  uint8_t takes;
} tandemcap_rule;

typedef struct tandemcap_role {
  uint32_t block;      /* slots for each packet; 0 if the node never sends */
  uint16_t pace;       /* the share of blocks that may carry new data, in the long run */
  uint16_t first_rule; /* its rules follow one another, by rising source */
  uint16_t rules;
  uint16_t inlets; /* the nodes that it decodes */
  uint8_t repairs; /* so many follow the last new packet, and then it is silent */
  uint8_t takes;   /* whether any source ends here */
} tandemcap_role;

typedef struct tandemcap_plan {
  const tandemcap_role* roles;
  const tandemcap_rule* rules;
  uint32_t key; /* 24 bits, which tell this plan's packets from another's */
  uint16_t nodes;
  uint16_t data_bytes;
  uint16_t queue;   /* the packets that may wait to be sent, and to be taken */
  uint8_t window;   /* from 1 to 128 */
  uint8_t id_bytes; /* of a node's or a source's number: 1 or 2 */
} tandemcap_plan;

/* A ring of symbols in the node's memory. A symbol is a source's number and its data. */
typedef struct tandemcap_ring {
  size_t start;
  uint16_t capacity, first, count;
} tandemcap_ring;

/* What a node knows of one neighbour's stream. */
typedef struct tandemcap_inlet {
  uint32_t newest; /* the latest position that was heard of */
  uint32_t former; /* the same, before the stream last jumped */
  uint16_t sender;
  uint8_t head; /* the row of `newest` */
  uint8_t heard;
} tandemcap_inlet;

typedef struct tandemcap_state {
  uint32_t dropped; /* packets that found a queue full, refused offers included */

  tandemcap_role role;
  tandemcap_ring waiting, window, arrived;
  uint32_t random;
  uint32_t uptime;     /* slots from the start to the latest call of send */
  uint32_t wait;       /* what that call returned */
  uint32_t until_turn; /* slots from that call to the next chance to send */
  uint32_t block_rest; /* slots from that chance to the end of its block */
  uint32_t position;   /* of the newest packet in the window */
  uint32_t age;        /* slots since the window was last empty */
  uint16_t node;
  uint16_t credit;
  uint16_t unheard; /* inlets that have had no packet yet */
  uint8_t age_code;
  uint8_t repairs; /* sent since the last new packet */
} tandemcap_state;

/* Where the parts of one node are. */
typedef struct tandemcap_parts {
  const tandemcap_plan* plan;
  tandemcap_state* state;
  tandemcap_inlet* inlets; /* as many as the role has */
  uint8_t* memory;         /* tandemcap_stream_memory bytes */
} tandemcap_parts;

TANDEMCAP_LINKAGE size_t tandemcap_stream_memory(const tandemcap_plan* plan, unsigned node);

/* These are the functions of a device, which the end of an exported file describes. */
TANDEMCAP_LINKAGE void tandemcap_stream_start(const tandemcap_parts* n, unsigned node,
                                              uint32_t boot);
TANDEMCAP_LINKAGE int tandemcap_stream_offer(const tandemcap_parts* n, unsigned source,
                                             const uint8_t* data);
TANDEMCAP_LINKAGE uint32_t tandemcap_stream_send(const tandemcap_parts* n, uint8_t* packet,
                                                 size_t* bytes);
TANDEMCAP_LINKAGE void tandemcap_stream_hear(const tandemcap_parts* n, const uint8_t* packet,
                                             size_t bytes);
TANDEMCAP_LINKAGE unsigned tandemcap_stream_take(const tandemcap_parts* n, uint8_t* data);

#endif

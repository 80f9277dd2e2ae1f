/*
 * The bytes on the air. Numbers have their low byte first.
 *
 *   sender    1 or 2   the node
 *   position  4        of the newest symbol in its window; each start begins at a random one
 *   count     1        the symbols in the window
 *   repair    1        0 if the packet is that newest symbol; else the seed of a combination
 *   age       1        no symbol in the window went on the air longer ago than this code says
 *   symbol    1 or 2   a source's number, and then its data; or a combination of such
 *   tag       3        the CRC-24 of all that, begun from the plan's key
 */
#ifndef TANDEMCAP_PACKET_H
#define TANDEMCAP_PACKET_H

#include "node.h"

enum { TANDEMCAP_TAG_BYTES = 3, TANDEMCAP_ANY_AGE = 255 };

typedef struct tandemcap_header {
  uint32_t position;
  uint16_t sender;
  uint8_t count, repair, age;
} tandemcap_header;

static inline size_t tandemcap_symbol_bytes(const tandemcap_plan* plan) {
  return (size_t)plan->id_bytes + plan->data_bytes;
}

static inline size_t tandemcap_header_bytes(const tandemcap_plan* plan) {
  return (size_t)plan->id_bytes + TANDEMCAP_FIXED_BYTES - TANDEMCAP_TAG_BYTES;
}

static inline size_t tandemcap_tagged_bytes(const tandemcap_plan* plan) {
  return tandemcap_header_bytes(plan) + tandemcap_symbol_bytes(plan);
}

static void tandemcap_put_number(uint8_t* to, uint32_t number, unsigned bytes) {
  for (; bytes > 0; --bytes, number >>= 8) *to++ = (uint8_t)number;
}

static uint32_t tandemcap_number(const uint8_t* from, unsigned bytes) {
  uint32_t number = 0;
  while (bytes > 0) number = number << 8 | from[--bytes];
  return number;
}

/*
 * The generator is x^24 + x^23 + x^6 + x^5 + x + 1, high bit first, whose few terms let a byte be
 * done at once. A CRC is linear and one to one in its first value: two keys never give one tag.
 */
static uint32_t tandemcap_tag(const tandemcap_plan* plan, const uint8_t* packet) {
  uint32_t crc = plan->key;
  size_t left;
  for (left = tandemcap_tagged_bytes(plan); left > 0; --left) {
    uint8_t quotient = (uint8_t)(crc >> 16) ^ *packet++;
    unsigned twice;
    quotient = (uint8_t)(quotient ^ quotient >> 1);
    quotient = (uint8_t)(quotient ^ quotient >> 2);
    quotient = (uint8_t)(quotient ^ quotient >> 4);
    twice = quotient ^ (unsigned)quotient << 1;
    crc = crc << 8 ^ (twice ^ twice << 5) ^ (quotient & 1 ? UINT32_C(0x800000) : 0);
  }
  return crc & UINT32_C(0xffffff);
}

/* Completes a packet whose symbol is in place, and returns its length. */
static size_t tandemcap_seal(const tandemcap_plan* plan, const tandemcap_header* header,
                             uint8_t* packet) {
  uint8_t* rest = packet + plan->id_bytes;
  const size_t tagged = tandemcap_tagged_bytes(plan);
  tandemcap_put_number(packet, header->sender, plan->id_bytes);
  tandemcap_put_number(rest, header->position, 4);
  rest[4] = header->count;
  rest[5] = header->repair;
  rest[6] = header->age;
  tandemcap_put_number(packet + tagged, tandemcap_tag(plan, packet), TANDEMCAP_TAG_BYTES);
  return tagged + TANDEMCAP_TAG_BYTES;
}

/* 0 if the bytes have not the shape of this plan's packets. The tag is still to be checked. */
static int tandemcap_read_header(const tandemcap_plan* plan, const uint8_t* packet, size_t bytes,
                                 tandemcap_header* header) {
  const uint8_t* rest;
  if (bytes != tandemcap_tagged_bytes(plan) + TANDEMCAP_TAG_BYTES) return 0;
  rest = packet + plan->id_bytes;
  header->sender = (uint16_t)tandemcap_number(packet, plan->id_bytes);
  header->position = tandemcap_number(rest, 4);
  header->count = rest[4];
  header->repair = rest[5];
  header->age = rest[6];
  return header->count >= 1 && header->count <= plan->window;
}

static int tandemcap_tag_holds(const tandemcap_plan* plan, const uint8_t* packet) {
  return tandemcap_number(packet + tandemcap_tagged_bytes(plan), TANDEMCAP_TAG_BYTES) ==
         tandemcap_tag(plan, packet);
}

/* The slots that an age code stands for: a float with four bits each of exponent and fraction. */
static uint32_t tandemcap_age_slots(uint8_t code) {
  return (uint32_t)(16 + (code & 15)) << (code >> 4);
}

/* MurmurHash3's last step, which is one to one. */
static uint32_t tandemcap_mix(uint32_t x) {
  x = (x ^ x >> 16) * UINT32_C(0x85ebca6b);
  x = (x ^ x >> 13) * UINT32_C(0xc2b2ae35);
  return x ^ x >> 16;
}

/* A combination's coefficients are powers of 2, drawn for the newest symbol first. */
static uint32_t tandemcap_seed(const tandemcap_header* header) {
  return tandemcap_mix(tandemcap_mix(header->position) + header->repair);
}

static inline uint8_t tandemcap_next_power(uint32_t* seed) {
  *seed = *seed * UINT32_C(1664525) + UINT32_C(1013904223);
  return (uint8_t)(*seed >> 24);
}

#endif

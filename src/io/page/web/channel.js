// Who hears whom, at offsets that the reader chooses.
/** @import { BarName, ScheduleData } from "./data.js" */

export class Channel {
  /** @param {ScheduleData} data */
  constructor(data) {
    this.data = data;
    this.offsets = data.sequences.map(() => 0);
    /** @type {Map<number, number[]>} */
    this.sendingSlots = new Map();
  }

  /**
   * @param {number} node
   * @param {number} slot on its own clock
   */
  #scheduled(node, slot) {
    const sequence = this.data.sequences[node];
    const place = ((slot % sequence.cycle) + sequence.cycle) % sequence.cycle;
    if ("packed" in sequence) {
      const six = sequence.packed.charCodeAt(Math.floor(place / 6)) - "=".charCodeAt(0);
      return (six & (1 << (place % 6))) !== 0;
    }
    return (place * sequence.multiplier) % sequence.cycle < sequence.weight;
  }

  /**
   * @param {number} node
   * @param {number} slot on the common clock
   */
  sends(node, slot) {
    return this.#scheduled(node, slot - this.offsets[node]);
  }

  /**
   * Whether anyone but the sender is on the air within reach of the receiver.
   * @param {number} sender
   * @param {number} receiver
   * @param {number} slot
   */
  #disturbed(sender, receiver, slot) {
    return this.data.disturbers[receiver].some((node) => node !== sender && this.sends(node, slot));
  }

  /**
   * @param {number} node
   * @param {number} slot
   * @returns {{bar: BarName, sender?: number} | null}
   */
  eventAt(node, slot) {
    const { heard, places } = this.data;
    if (this.sends(node, slot)) return { bar: "sends" };
    const sender = heard[node].find((neighbour) => this.sends(neighbour, slot));
    if (sender === undefined) return null;
    if (this.#disturbed(sender, node, slot)) return { bar: "collision" };
    if (!places) return { bar: "heard", sender };
    return { bar: places[sender] < places[node] ? "from_left" : "from_right", sender };
  }

  /**
   * In one frame.
   * @param {number} sender
   * @param {number} receiver
   */
  cleanPackets(sender, receiver) {
    let clean = 0;
    for (const slot of this.#slotsOf(sender)) {
      if (!this.#disturbed(sender, receiver, slot + this.offsets[sender])) ++clean;
    }
    return clean * this.data.span;
  }

  /**
   * Those of a period in which it sends, on its own clock.
   * @param {number} node
   */
  #slotsOf(node) {
    let slots = this.sendingSlots.get(node);
    if (slots) return slots;
    slots = [];
    for (let slot = 0; slot < this.data.period; ++slot) {
      if (this.#scheduled(node, slot)) slots.push(slot);
    }
    this.sendingSlots.set(node, slots);
    return slots;
  }
}

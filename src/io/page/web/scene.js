// The network at one point, unpacked from the page's data.
import { range } from "./dom.js";
/** @import { NetworkLayout, NetworkState, Runs } from "./data.js" */

/**
 * @typedef {object} Scene
 * @property {Map<number, number>} duty of the nodes whose duty factors the page has, in order
 * @property {(hop: number) => number} flowOn
 * @property {(source: number) => number} rateOf
 * @property {number} focus
 * @property {Set<number>} links
 * @property {Set<number>} whole
 * @property {Set<number>} capped
 * @property {string} effort what the duty factors are called
 */

/** @param {Runs} runs */
export function numbersIn(runs) {
  return runs.flatMap(([first, count]) => range(first, count));
}

/**
 * @param {NetworkLayout} layout
 * @param {number} node
 */
export function nodeName({ names }, node) {
  return names?.[node] ?? String(node + 1);
}

/**
 * Links off the route that is picked out fade.
 * @param {Set<number> | null} route
 * @param {number} hop
 */
export function routePaint(route, hop) {
  return { opacity: route && !route.has(hop) ? 0.15 : 1 };
}

/**
 * @param {NetworkLayout} layout
 * @param {NetworkState} state
 * @param {string} effort
 * @returns {Scene}
 */
export function sceneOf({ loads, sources }, state, effort) {
  /** @type {(inMix: (mix: number) => number) => number} */
  const mixed = (inMix) => state.multiples.reduce((sum, much, mix) => sum + much * inMix(mix), 0);
  return {
    duty: new Map(numbersIn(state.drawn).map((node, i) => [node, state.duty[i]])),
    flowOn: (hop) => mixed((mix) => loads[mix][hop]),
    rateOf: (source) => mixed((mix) => sources[source].rates[mix]),
    focus: state.focus,
    links: new Set(numbersIn(state.links)),
    whole: new Set(numbersIn(state.whole)),
    capped: new Set(numbersIn(state.capped)),
    effort,
  };
}

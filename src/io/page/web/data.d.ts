// What the program puts in a page. Nodes and sources count from 0, and times are in slots.

export type Side = "left" | "right";

export interface Series {
  label: string;
  colour: string;
  /** In line widths. */
  dashes: number[];
  /** Against the usual width; 0 for points that are not joined. */
  weight: number;
  /** About the origin. */
  marker: { corners: { x: number; y: number }[]; hollow: boolean } | null;
}

export interface Track {
  scheme: string;
  title: string;
  /** The curve that shows it, which coinciding schemes share. */
  series: number | null;
  /** What its duty factors are called. */
  effort: string;
}

/** Some numbers, as pairs of the first of consecutive ones and their count. */
export type Runs = [number, number][];

/**
 * On a line, nodes are numbered by their places, a link to the right as its sender, and one to the
 * left as its sender plus the count of nodes. Elsewhere both are numbered as the picture has them.
 */
export interface NetworkLayout {
  nodes: number;
  line: boolean;
  /** Unless the nodes go by their numbers. */
  names: string[] | null;
  /** By source. */
  origins: number[];
  /** The first few hundred, each with its rate in every mix and the links of its route. */
  sources: { name: string; rates: number[]; route: Runs }[];
  /** By mix of sources, and then by link. */
  loads: number[][];
}

/** The network at one point. The last three are of what holds the rate down. */
export interface NetworkState {
  /** How much of each mix is sent. */
  multiples: number[];
  /** All nodes, or of a large network those about the bottleneck. */
  drawn: Runs;
  /** Of those nodes. */
  duty: number[];
  focus: number;
  finding: string;
  links: Runs;
  whole: Runs;
  capped: Runs;
}

export interface Reading {
  /** Along each axis of the picture, from 0 to 1. */
  at: number[];
  cells: string[];
  /** Both ends of each cell's, where it has one. */
  intervals: string[];
  network: NetworkState | null;
}

export interface Stop {
  title: string;
  /** One for each track, or just one if there are no tracks. */
  readings: Reading[];
  arguments: string;
  weights: number[];
  note: string;
  facts: string;
}

/** The stops are a triangular grid, row by row of the third axis, and then the symmetric point. */
export interface Surface {
  title: string;
  /** Each with the series that it concerns. */
  remarks: { text: string; series: number[] }[];
  edge: number;
  axes: { label: string; ticks: string[] }[];
}

export interface ExplorerData {
  view: "explorer";
  subject: string;
  columns: string[];
  series: Series[];
  tracks: Track[];
  stops: Stop[];
  start: number;
  guide: "none" | "ray" | "column";
  command: string;
  caption: string;
  network: NetworkLayout | null;
  /** In a region: how many sources there are, and which each axis has. */
  directions: { sources: number; axes: number[][] } | null;
  surface: Surface | null;
}

export type BarName =
  "unplaced" | "from_left" | "from_right" | "heard" | "sends" | "beacon" | "collision" | "lost";

export interface BarStyle {
  name: BarName;
  label: string;
  colour: string;
  /** As shares of a row's height. */
  top: number;
  bottom: number;
  hollow: boolean;
  /** It bears the tag of its sender. */
  tagged: boolean;
}

/** The nodes of a timeline. Other data refer to them by their place in this list. */
export interface Rows {
  /** The first `count` have a row, and the others only reach those. */
  nodes: { name: string; label: string; tag: string }[];
  count: number;
  /** In the whole network. */
  total: number;
}

/** Each list of times is given as gaps, the first of them from `start`. */
export interface TrialData {
  view: "trial";
  bars: BarStyle[];
  rows: Rows;
  start: number;
  end: number;
  data_start: number;
  opening: number;
  stretch: number;
  /** By row, and then by bar. */
  times: number[][][];
  /** By row: whom it took each packet of the tagged bar to be from. */
  senders: number[][];
  failure: { from: number; to: number; missed: number[] } | null;
  /** What is outlined, if anything. */
  remark: string;
}

/** A packed one has six slots to a character: its code less that of "=", lowest bit first. */
export type SequenceData =
  { cycle: number; multiplier: number; weight: number } | { cycle: number; packed: string };

export interface ScheduleData {
  view: "schedule";
  bars: BarStyle[];
  rows: Rows;
  /** The slots that are drawn and counted, and how many times a frame holds them. */
  period: number;
  span: number;
  /** For each of the rows' nodes. */
  sequences: SequenceData[];
  /** For each node that has a row or hears one: whom it can hear, and who disturbs it, itself too. */
  heard: number[][];
  disturbers: number[][];
  /** What stands above the counts of the links. */
  columns: string[];
  /** By row. The code needs so many clean packets a frame on each. */
  links: { to: number; needed: number; column: number }[][];
  /** On a line: by node, its place from the left. */
  places: number[] | null;
}

export type PageData = ExplorerData | TrialData | ScheduleData;

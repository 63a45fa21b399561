/** Zones such as `Europe/Oslo`. Intl gives the offsets, and the database the names and the labels that Intl lacks. */
import { LABELS, ZONES } from './database.js';
import { impliedAbbreviation, UTC, ZoneKind, type Period, type Zone } from './zone.js';

interface Label extends Period {
  readonly from: number;
}

/** Offsets are cached by blocks of about six days, in which no zone changes its offset twice. */
const BLOCK = 2 ** 19;
/** No zone changed its offset before 1840. */
const FIRST_CHANGE = -4_102_444_800;
/** The calendar, and so each rule for the future, repeats after 400 years. */
const CYCLE = 146097 * 86400;
const CYCLE_START = 4_102_444_800;

interface Block {
  readonly before: number;
  readonly change: number;
  readonly after: number;
  /** Set when nothing changes within the block. */
  readonly period: Period | undefined;
}

export class NamedZone implements Zone {
  readonly kind = ZoneKind.identifier;
  private readonly blocks = new Map<number, Block>();
  private formatter?: Intl.DateTimeFormat;
  private decoded?: Label[];

  constructor(
    readonly name: string,
    private readonly encodedLabels: string[],
  ) {}

  /** What each offset is called from some time on. */
  get labels(): Label[] {
    return (this.decoded ??= this.encodedLabels.map(decodeLabel));
  }

  /** Whether this engine's Intl has the zone. */
  get isAvailable(): boolean {
    // The database's placeholder for an unknown zone is no zone of Intl.
    const timeZone = this.name === 'Factory' ? 'UTC' : this.name;
    try {
      this.formatter ??= new Intl.DateTimeFormat('en-US', {
        timeZone,
        timeZoneName: 'longOffset',
      });
      return true;
    } catch {
      return false;
    }
  }

  periodAt(timestamp: number): Period {
    const time =
      timestamp > CYCLE_START
        ? CYCLE_START + ((timestamp - CYCLE_START) % CYCLE)
        : Math.max(timestamp, FIRST_CHANGE);
    const block = this.block(Math.floor(time / BLOCK));
    return block.period ?? this.labelled(time < block.change ? block.before : block.after, time);
  }

  private labelled(offset: number, time: number): Period {
    return (
      this.labels.findLast((label) => label.offset === offset && label.from <= time) ?? {
        offset,
        dst: false,
        abbreviation: impliedAbbreviation(offset),
      }
    );
  }

  /** The times of the changes after `begin` and before `end`. */
  transitions(begin: number, end: number): number[] {
    const times = new Set(this.labels.map(({ from }) => from));
    const last = Math.min(end, CYCLE_START + CYCLE);
    for (let index = Math.floor(Math.max(begin, FIRST_CHANGE) / BLOCK); index * BLOCK < last; index++)
      times.add(this.block(index).change);
    return [...times]
      .filter((time) => time > begin && time < last && this.changesAt(time))
      .sort((left, right) => left - right);
  }

  private changesAt(time: number): boolean {
    const [before, after] = [this.periodAt(time - 1), this.periodAt(time)];
    return (
      before.offset !== after.offset || before.dst !== after.dst || before.abbreviation !== after.abbreviation
    );
  }

  private block(index: number): Block {
    let block = this.blocks.get(index);
    if (block === undefined) {
      let [low, high] = [index * BLOCK, (index + 1) * BLOCK];
      const before = this.blocks.get(index - 1)?.after ?? this.askIntl(low);
      const after = this.askIntl(high);
      while (before !== after && high - low > 1) {
        const middle = (low + high) / 2;
        if (this.askIntl(middle) === before) low = middle;
        else high = middle;
      }
      const isSteady =
        before === after && !this.labels.some(({ from }) => Math.floor(from / BLOCK) === index);
      const period = isSteady ? this.labelled(before, low) : undefined;
      this.blocks.set(index, (block = { before, change: before === after ? Infinity : high, after, period }));
    }
    return block;
  }

  private askIntl(time: number): number {
    const match = /GMT(.)(\d+):(\d+):?(\d*)/.exec(this.formatter!.format(time * 1000));
    const seconds = match === null ? 0 : +match[2] * 3600 + +match[3] * 60 + +match[4];
    return match?.[1] === '+' ? seconds : 0 - seconds;
  }
}

let labelTexts: string[] | undefined;

function decodeLabel(encoded: string): Label {
  const [index, from] = encoded.split('@').map((digits) => parseInt(digits, 36));
  const text = (labelTexts ??= LABELS.split(','))[index];
  const [abbreviation, offset] = text.split(/[ *]/);
  return { offset: +offset, dst: text.includes('*'), abbreviation, from: from ?? -Infinity };
}

let zones: Map<string, NamedZone> | undefined;

/** By lower-case name, in the order of the database. */
export function namedZones(): ReadonlyMap<string, NamedZone> {
  if (zones === undefined) {
    zones = new Map();
    let name = '';
    for (const entry of ZONES.split(',')) {
      const [short, ...labels] = entry.split(' ');
      name = short[0] === '/' ? name.slice(0, name.lastIndexOf('/')) + short : short;
      zones.set(name.toLowerCase(), new NamedZone(name, labels));
    }
  }
  return zones;
}

/** The name is found in any letter case, and kept as it was written. */
export function findNamedZone(name: string): Zone | undefined {
  if (name === 'UTC') return UTC;
  const zone = namedZones().get(name.toLowerCase());
  if (!zone?.isAvailable) return undefined;
  return zone.name === name ? zone : (Object.create(zone, { name: { value: name } }) as Zone);
}

export function transitionsOf(zone: Zone, begin: number, end: number): number[] {
  return zone instanceof NamedZone ? zone.transitions(begin, end) : [];
}

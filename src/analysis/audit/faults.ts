/** For each property: how to see that evidence breaks it, and how to say so once `solve` has confirmed it. */

import type { Decision } from "../../core/decision.js";
import { InfeasibleError, messageOf } from "../../core/errors.js";
import { toJson } from "../../core/json.js";
import type { Property } from "../../core/names.js";
import { isSame, minOf } from "../../core/plain.js";
import type { Breach } from "../../core/property.js";
import { breachOf } from "../../core/property.js";
import { difference, isWithin } from "../../core/ratio.js";
import { brief, listed } from "../../core/text.js";
import type { LaneSearch } from "../search/lane-search.js";
import { breaksGuarantee, scoreCase } from "../search/scored.js";
import type { Solution, SolveRequest } from "../solve.js";
import type { Evidence } from "./evidence.js";
import { alarmLevel, leastGain } from "./evidence.js";
import { falseNameGain, falseNameUtilities } from "./false-names.js";

export interface Confirmed {
  readonly agents: readonly number[];
  readonly amount: number;
  readonly explanation: string;
}

export interface Fault {
  /** How plainly the evidence shows the fault, from 0 for not at all to 1. */
  clarity(evidence: Evidence): Promise<number>;
  /** Nothing if solving the request does not show the fault after all. */
  confirm(request: SolveRequest, evidence: Evidence): Promise<Confirmed | undefined>;
}

function shown(value: unknown): string {
  const text = toJson(value).replaceAll('"', "").replaceAll(",", ", ");
  return text.length > 240 ? `${text.slice(0, 240)}…` : text;
}

/** The clause with which an explanation opens. */
export const describeCase = ({ types, advice }: SolveRequest): string =>
  `With types ${shown(types)} and advice ${shown(advice)}`;

const isExpected = ({ draws }: SolveRequest, { lottery }: Solution): boolean =>
  draws !== undefined || lottery !== undefined;

/** Two numbers, with as many digits as it takes to tell them apart. */
function apart(a: number, b: number): [string, string] {
  const digits = [4, 6, 8, 10, 12].find((count) => Math.abs(a - b) > 10 ** (2 - count) * Math.abs(a)) ?? 15;
  return [brief(a, digits), brief(b, digits)];
}

/** A gain of this share of the scale is plain to see. */
const PLAIN_GAIN = 0.03;

function clarityOfGain(search: LaneSearch, gainOf: typeof leastGain): Fault["clarity"] {
  return async ({ on, reports, agents }) => {
    const [truthful, decision] = await search.decisions(on, [on.types, reports]);
    const gain = truthful && decision ? gainOf(on, agents, truthful, decision) : 0;
    return gain > alarmLevel(on, reports) ? Math.min(1, gain / (PLAIN_GAIN * on.setting.moves.scale(on.types))) : 0;
  };
}

function gainfulLie(search: LaneSearch): Fault {
  return {
    clarity: clarityOfGain(search, leastGain),
    async confirm(request, { on, reports, agents }) {
      const solutions = [await search.solve({ ...request, reports: undefined }), await search.solve(request)];
      const [before, after] = solutions.map(({ utilities }) => utilities);
      const kind = solutions.some((solution) => isExpected(request, solution)) ? "expected " : "";
      const amount = minOf(agents.map((agent) => difference(after[agent], before[agent])));
      if (!request.reports || amount <= alarmLevel(on, reports)) return undefined;
      const deeds = agents.map((agent) => {
        const [truth, report] = [request.types[agent], request.reports?.[agent]].map(shown);
        return truth === report
          ? `agent ${agent} keeps to its true ${truth}`
          : `agent ${agent} reports ${report} instead of its true ${truth}`;
      });
      const rises = agents.map((agent) => apart(before[agent], after[agent]).join(" to "));
      return {
        agents,
        amount,
        explanation: `${describeCase(request)}, ${listed(deeds)}. ${agents.length > 1 ? `Their ${kind}utilities rise` : `Its ${kind}utility rises`} from ${rises.join(" and from ")}.`,
      };
    },
  };
}

function gainfulFalseName(search: LaneSearch): Fault {
  return {
    clarity: clarityOfGain(search, falseNameGain),
    async confirm(request, { on, reports, agents }) {
      const [truthful, lying] = [await search.solve({ ...request, reports: undefined }), await search.solve(request)];
      const [before, after] = falseNameUtilities(on, agents, truthful, lying);
      const amount = difference(after, before);
      if (amount <= alarmLevel(on, reports)) return undefined;
      const [agent, alias] = agents;
      const kind = [truthful, lying].some((solution) => isExpected(request, solution)) ? "expected " : "";
      const rise = `${kind}utility rises from ${apart(before, after).join(" to ")}`;
      const own = isSame(reports[agent], on.types[agent]) ? "its true type" : shown(reports[agent]);
      const deed = isSame(reports[alias], on.types[alias])
        ? `does not even need its second name, agent ${alias}: it reports ${own}, and its ${rise}`
        : `reports ${own}, and also ${shown(reports[alias])} under the name of agent ${alias}. It takes what both names win and pays for both, and its ${rise}`;
      return { agents, amount, explanation: `${describeCase(request)}, agent ${agent} ${deed}.` };
    },
  };
}

function infeasibleOutcome(search: LaneSearch): Fault {
  return {
    async clarity({ on, reports }) {
      return Number((await search.attempt(on, [reports])) instanceof InfeasibleError);
    },
    async confirm(request) {
      const error: unknown = await search.solve(request).catch((thrown) => thrown);
      if (!(error instanceof InfeasibleError)) return undefined;
      return { agents: [], amount: 0, explanation: `${describeCase(request)}, ${messageOf(error).split("\n")[0]}.` };
    },
  };
}

function exceededGuarantee(search: LaneSearch): Fault {
  return {
    async clarity({ on }) {
      const scored = await scoreCase(search, on);
      return Number(scored !== undefined && breaksGuarantee(scored));
    },
    async confirm(request) {
      const solution = await search.solve(request);
      const { ratio, guarantee, quality, outcome } = solution;
      if (guarantee === null || isWithin(ratio, guarantee)) return undefined;
      const [bound, reached] = apart(guarantee, ratio);
      return {
        agents: [],
        amount: ratio - guarantee,
        explanation: `${describeCase(request)}, ${isExpected(request, solution) ? "the expected score" : `the outcome ${shown(outcome)}`} has a ratio of ${reached}. The guarantee at this ρ̂ of ${brief(quality)} is ${bound}.`,
      };
    },
  };
}

function brokenProperty(search: LaneSearch, name: Property): Fault {
  const breachIn = async ({ on }: Evidence, decision: Decision): Promise<Breach | undefined> => {
    const property = on.setting.properties.find((candidate) => candidate.name === name);
    return property && breachOf(property, on.types, on.advice, decision, alarmLevel(on, on.types));
  };
  return {
    async clarity(evidence) {
      const [decision] = await search.decisions(evidence.on, [evidence.on.types]);
      return Number(decision !== undefined && (await breachIn(evidence, decision)) !== undefined);
    },
    async confirm(request, evidence) {
      const solution = await search.solve(request);
      // A solution leaves out the draws behind its means.
      const [drawn] = request.draws ? await search.decisions(evidence.on, [evidence.on.types]) : [];
      const breach = await breachIn(evidence, drawn ?? solution);
      return (
        breach && {
          ...breach,
          explanation: `${describeCase(request)}, ${isExpected(request, solution) ? "" : `the outcome is ${shown(solution.outcome)}: `}${breach.description}.`,
        }
      );
    },
  };
}

export function faultOf(search: LaneSearch, property: Property): Fault {
  if (property === "feasible") return infeasibleOutcome(search);
  if (property === "false-name-proof" && search.typical.setting.moves.aliases) return gainfulFalseName(search);
  if (property === "guarantee") return exceededGuarantee(search);
  return /^(?:group-)?strategyproof/.test(property) ? gainfulLie(search) : brokenProperty(search, property);
}

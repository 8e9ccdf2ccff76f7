import { derivePosterior, type Quantity } from '@simkrig/models';
import { type Box, type Candidate, isInBox, type Request } from '@simkrig/study/internal';
import type { Context } from '../method.js';
import { restrict } from '../space/restrict.js';
import { withoutCliffs } from './cliffs.js';
import { linkedLimit } from './limits.js';
import { confidenceIn, type Marginals, type Outlook } from './outlook.js';
import { isExact, type Limit, type Observed, type Output, observedIn, sitesWith } from './outputs.js';
import { fitPart, type Part, type PosteriorSettings } from './parts.js';
import { asHeld, type Recipe, Recipes } from './recipes.js';
import { targetRows } from './rows.js';
import { thinOut } from './spread.js';
import { believePending, mostTellingDraw } from './uncertain-inputs.js';

/** Past this many sites in the box, runs go to points already run, so the model's cost stops growing. */
export const MOST_SITES = 400;

/** The context inside a box. */
export function narrow(context: Context, box: Box): Context {
  const { sites, pending, domain, space } = context;
  const [inside, waiting, partial] = [sites, pending, context.partial ?? []].map((all) =>
    all.filter((site) => isInBox(box, site)),
  );
  const cheaper = context.cheaper?.filter((site) => isInBox(box, site));
  return withoutCliffs(
    {
      ...context,
      cheaper,
      sites: inside,
      pending: waiting,
      partial,
      domain: restrict(domain, space, box, sites),
    },
    true,
  );
}

/** Several formulas may ask a part about the same points. */
function remembering(part: Quantity): Quantity {
  let last: { rows: unknown; draws?: number; marginals: Marginals } | undefined;
  return {
    ...part,
    marginals(rows, draws) {
      if (last?.rows !== rows || last.draws !== draws)
        last = { rows, draws, marginals: part.marginals(rows, draws) };
      return last.marginals;
    },
  };
}

/** One posterior for each output, from the sites in a box. */
export interface Posteriors {
  readonly box: Box;
  /** With the sites that are modelled only. */
  readonly context: Context;
  /** With the sites by which it is judged whether there is noise. */
  readonly whole: Context;
  readonly settings: PosteriorSettings;
  readonly observed: Observed;
  readonly each: readonly Quantity[];
  readonly objectives: readonly Quantity[];
  /** For each output, whether it has shown no noise. */
  readonly exact: readonly boolean[];
  readonly isNoiseless: boolean;
  /** The posteriors of single runs, of which these are made. Without scenarios they are the same. */
  readonly fitted: FittedPosteriors;
  /** The point of those that says most about this one's objective. */
  fittedAt(candidate: Candidate): Candidate;
  /** With `draws`, from that many models only, which is cheaper. */
  at(candidates: readonly Candidate[], draws?: number): Outlook;
  outlookOf<Each extends Marginals>(outputs: readonly Each[]): Outlook<Each>;
  /** The requests for so many runs at a point, each under the draw that tells most. Each has `least` runs or all. */
  requestsAt(candidate: Candidate, count: number, ahead: readonly Request[], least: number): Request[];
}

/** Each is fitted to the runs. That of a formula is made of its parts'. */
export class FittedPosteriors implements Posteriors {
  readonly context: Context;
  readonly observed: Observed;
  readonly exact: readonly boolean[];
  readonly each: readonly Quantity[];
  readonly #recipes: Recipes | undefined;
  readonly #parts = new Map<string, Part>();
  readonly #shared = new Map<Part, Quantity>();
  readonly #limits: readonly Limit[];

  constructor(
    private readonly everywhere: Context,
    readonly box: Box,
    readonly settings: PosteriorSettings,
    readonly whole: Context = everywhere,
  ) {
    this.observed = observedIn(everywhere);
    const { outputs, limits } = this.observed;
    const inside = narrow(everywhere, box);
    this.#recipes = everywhere.derived && new Recipes(everywhere.derived, this.observed, inside, whole);
    this.exact = outputs.map((output) => this.#madeOf(output).every((part) => isExact(whole, part)));
    // Without noise a crowd of sites says no more than a few.
    this.context = this.isNoiseless
      ? { ...inside, sites: thinOut(inside.sites, MOST_SITES, inside) }
      : inside;
    this.each = outputs.map((output) =>
      output.isDerived ? this.#derive(output) : this.partsOf(output)[0].posterior,
    );
    this.#limits = limits.map((limit) => {
      const output = outputs[limit.output];
      const summaries = sitesWith(output, whole).map(output.summaryAt);
      const [quantity, exact] = [this.each[limit.output], this.exact[limit.output]];
      return linkedLimit(limit, {
        output,
        quantity,
        summaries,
        exact,
        isKnown: this.#madeOf(output).length === 0,
      });
    });
  }

  get isNoiseless(): boolean {
    return this.exact.every(Boolean);
  }

  get areMixed(): boolean {
    return Boolean(this.#recipes?.areMixed);
  }

  get objectives(): readonly Quantity[] {
    return this.each.slice(0, this.observed.objectives.length);
  }

  /** Those of all objectives and limits. */
  get parts(): Part[] {
    return [...new Set(this.observed.outputs.flatMap((output) => this.partsOf(output)))];
  }

  /** Undefined for an output that is its own only part. */
  recipeOf(output: Output): Recipe | undefined {
    const recipe = this.#recipes?.of(output);
    return recipe?.formula.steps.length ? recipe : undefined;
  }

  /** Each is fitted when it is first asked for. */
  partsOf(output: Output): Part[] {
    const { box, context, everywhere } = this;
    return this.#madeOf(output).map((own) => {
      const part =
        this.#parts.get(own.key) ??
        fitPart(own, isExact(this.whole, own), { box, context, everywhere }, this.settings);
      this.#parts.set(own.key, part);
      return part;
    });
  }

  get fitted(): FittedPosteriors {
    return this;
  }

  fittedAt(candidate: Candidate): Candidate {
    return candidate;
  }

  requestsAt({ point, x }: Candidate, count: number, ahead: readonly Request[]): Request[] {
    const { context } = this;
    const pending = ahead.map((own) => ({ ...own, pending: own.count }));
    const models = context.inputPanel
      ? this.parts.map(({ posterior }) => believePending(posterior.model, context, pending))
      : [];
    return [{ point, x, draw: mostTellingDraw(models, { point, x }, context, count), count }];
  }

  at(candidates: readonly Candidate[], draws?: number): Outlook {
    const rows = targetRows(candidates, this.context);
    return this.outlookOf(this.each.map((posterior) => posterior.marginals(rows, draws)));
  }

  outlookOf<Each extends Marginals>(outputs: readonly Each[]): Outlook<Each> {
    return {
      outputs,
      objectives: this.objectives,
      limits: this.#limits,
      confidence: confidenceIn(this.context),
    };
  }

  #madeOf(output: Output): readonly Output[] {
    const isOwnPart = !output.isDerived && this.observed.outputs.includes(output);
    return (isOwnPart ? undefined : this.#recipes?.of(output)?.parts) ?? [output];
  }

  #derive(output: Output): Quantity {
    const { space, sites } = this.context;
    const parts = this.partsOf(output).map((part) => {
      if (!this.#shared.has(part)) this.#shared.set(part, remembering(part.posterior));
      return this.#shared.get(part) as Quantity;
    });
    const near = sitesWith(output, this.context);
    const own = this.observed.limits.find((limit) => this.observed.outputs[limit.output] === output);
    return derivePosterior(asHeld(this.recipeOf(output) as Recipe, output), parts, {
      settingsAt: (row) => space.decode(row),
      observed: (near.length > 0 ? near : sites).map((site) => output.summaryAt(site).mean),
      bad: output.bad,
      knee: output.isObjective ? undefined : own?.[output.bad === 'high' ? 'max' : 'min'],
    });
  }
}

import {
  catchError,
  concat,
  concatWith,
  distinctUntilChanged,
  filter,
  type MonoTypeOperatorFunction,
  type Observable,
  type OperatorFunction,
  pipe,
  throwError,
} from "rxjs";

export function ofKind<M extends { readonly kind: string }, K extends M["kind"]>(
  ...kinds: K[]
): OperatorFunction<M, M & { readonly kind: K }> {
  return filter((message): message is M & { readonly kind: K } => kinds.some((kind) => kind === message.kind));
}

/** The first value of each period. It reads the clock, since timers do not fire while a round blocks the thread. */
export const oncePer = <V>(ms: number): MonoTypeOperatorFunction<V> =>
  distinctUntilChanged(Object.is, () => Math.floor(performance.now() / ms));

/** Plays `last$` when the source ends, whether it completes or fails. */
export const alwaysEndWith = <V, W>(last$: Observable<W>): OperatorFunction<V, V | W> =>
  pipe(
    catchError((error: unknown) =>
      concat(
        last$,
        throwError(() => error),
      ),
    ),
    concatWith(last$),
  );

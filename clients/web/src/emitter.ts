/** An `EventTarget` with typed events. `addEventListener` gets each as a `CustomEvent`. */
export class Emitter<Events> extends EventTarget {
  /** Call `listener` for each such event. Returns a function that stops that. */
  on<Type extends keyof Events & string>(
    type: Type,
    listener: (event: Events[Type]) => void,
  ): () => void {
    const unwrap = (event: Event) => {
      listener((event as CustomEvent<Events[Type]>).detail);
    };
    this.addEventListener(type, unwrap);
    return () => {
      this.removeEventListener(type, unwrap);
    };
  }

  /** @internal */
  emit<Type extends keyof Events & string>(type: Type, detail: Events[Type]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

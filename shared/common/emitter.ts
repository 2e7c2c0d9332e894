export type Unsubscribe = () => void;

/** A typed event emitter that needs neither Node nor the DOM. `Events` maps each name to its payload. */
export class Emitter<Events> {
  #listeners: { [Name in keyof Events]?: ((payload: Events[Name]) => void)[] } = {};

  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): Unsubscribe {
    this.#listeners[name] = [...(this.#listeners[name] ?? []), listener];
    return () => {
      this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== listener);
    };
  }

  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void {
    for (const listener of this.#listeners[name] ?? []) listener(payload);
  }
}

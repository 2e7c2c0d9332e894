import './value-box.css';
import { useEffect, type ReactElement } from 'react';
import { cancelGesture, useValue } from './gesture';
import { useWrittenText } from './use-written-text';

/** The size of the gesture, or the number that is being typed in its place. It never takes the focus. */
export function ValueBox(): ReactElement {
  const quantity = useValue((state) => state.quantity);
  const isTyping = useValue((state) => state.typed !== '');
  const problem = useValue((state) => state.problem);
  const value = useWrittenText(useValue, ({ typed, reading }) => typed || reading);
  useEffect(() => cancelGesture, []);
  return (
    <div className="value-box" hidden={!quantity} data-typing={isTyping || undefined}>
      {problem ? (
        <span role="alert">{problem}</span>
      ) : (
        <span>{isTyping ? 'Enter applies it' : 'Type an exact value'}</span>
      )}
      <b>{quantity}</b>
      <div ref={value} role="group" aria-label="Value" />
    </div>
  );
}

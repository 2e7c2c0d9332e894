import type { ReactElement } from 'react';
import { DiscMap, type DiscState } from '../../widgets/DiscMap';
import { useChain } from '../../wiring/use-chain';
import { useWiring } from '../../wiring/wiring-store';
import { WiringControls } from '../../wiring/WiringControls';
import type { StepProps } from './step-props';

export function WiringStep({ checklist: { results } }: StepProps): ReactElement {
  const chain = useChain();
  const litIds = useWiring((state) => state.litIds);
  const seen = new Set(litIds);
  function stateOf(id: number): DiscState {
    if (seen.has(id)) return id === litIds.at(-1) ? 'lit' : 'seen';
    if (id in results.wiring) return results.wiring[id] ? 'right' : 'wrong';
    return 'plain';
  }
  return (
    <div className="flow-split">
      <div className="flow-aside">
        <WiringControls answers={results.wiring} />
      </div>
      <DiscMap label="The discs, with the lit one marked" pieces={chain} stateOf={stateOf} />
    </div>
  );
}

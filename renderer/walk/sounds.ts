import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { draftStorage } from '../client/draft-storage';

interface Tune {
  wave: OscillatorType;
  notesHz: readonly number[];
}

/** A loss falls and buzzes and completion rises, so that they are told apart with one's back to the screen. */
const TUNES = {
  loss: { wave: 'sawtooth', notesHz: [330, 220] },
  complete: { wave: 'triangle', notesHz: [523, 659, 784, 1047] },
} as const satisfies Record<string, Tune>;

const NOTE_S = 0.16;
const LOUDNESS = 0.3;

export const useSound = create<{ isMuted: boolean }>()(
  persist((): { isMuted: boolean } => ({ isMuted: false }), { name: 'sound', version: 1, storage: draftStorage() }),
);

let audio: AudioContext | undefined;

export function play(name: keyof typeof TUNES): void {
  if (useSound.getState().isMuted) return;
  audio ??= new AudioContext();
  const { wave, notesHz } = TUNES[name];
  for (const [index, frequency] of notesHz.entries()) {
    const startS = audio.currentTime + index * NOTE_S;
    const oscillator = new OscillatorNode(audio, { type: wave, frequency });
    const envelope = new GainNode(audio, { gain: LOUDNESS });
    // A note that is cut off at full strength clicks.
    envelope.gain.setTargetAtTime(0, startS + NOTE_S * 0.7, NOTE_S / 10);
    oscillator.connect(envelope).connect(audio.destination);
    oscillator.start(startS);
    oscillator.stop(startS + NOTE_S * 1.2);
  }
}

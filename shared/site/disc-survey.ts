export const SURVEY_METHODS = ['generated', 'instrument', 'arm', 'distances', 'edited'] as const;

export type SurveyMethod = (typeof SURVEY_METHODS)[number];

/** How a disc came by its position. */
export interface DiscSurvey {
  method: SurveyMethod;
  /** The 3D RMS error to expect, where the method can tell. */
  sigmaMm?: number | undefined;
}

export const SURVEY_METHOD_LABELS: Record<SurveyMethod | 'unknown', string> = {
  generated: 'Generated, not surveyed',
  // A file may as well hold figures from a tape.
  instrument: 'Imported or declared, method not known',
  arm: 'Measuring arm',
  distances: 'Distances from marks',
  edited: 'Placed by hand',
  unknown: 'Not recorded',
};

export function surveyLabel(survey: DiscSurvey | undefined): string {
  return SURVEY_METHOD_LABELS[survey?.method ?? 'unknown'];
}

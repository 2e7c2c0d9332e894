import { modals } from '@mantine/modals';

const modalId = 'distances';

/** The panel and its matrix library are loaded only now. */
export async function surveyByDistances(): Promise<void> {
  const { DistanceSurvey } = await import('./DistanceSurvey');
  modals.open({
    modalId,
    title: 'Survey by distances',
    size: 1180,
    yOffset: 24,
    closeOnClickOutside: false,
    children: <DistanceSurvey onClose={() => modals.close(modalId)} />,
  });
}

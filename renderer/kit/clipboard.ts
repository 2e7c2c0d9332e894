import { showDone, showProblem } from './notify';

/** Call it from a click or a key. `what` names the text in the message that follows. */
export function copyText(text: string, what: string): void {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor needs a permission, which we deny.
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  if (isCopied) showDone(`Copied ${what}`);
  else showProblem(new Error('Nothing was copied. Select the text, and copy it with the keyboard.'));
}

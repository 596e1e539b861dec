/** Why something failed, beside the control that asked for it. With no text there is nothing to show. */
export function Alert({ text }: { text: string | undefined }) {
  return text ? (
    <p class="error" role="alert">
      {text}
    </p>
  ) : null;
}

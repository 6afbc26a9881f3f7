/** What is typed during one visit to a field undoes as one step. */
export function useTyping(): { gesture: string; begin(): void } {
  const typing = {
    gesture: crypto.randomUUID(),
    begin: (): void => void (typing.gesture = crypto.randomUUID()),
  }
  return typing
}

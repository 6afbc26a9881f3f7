declare module '@micropython/micropython-webassembly-pyscript/micropython.mjs' {
  export function loadMicroPython(options: { stdout(line: string): void }): Promise<{
    runPython(code: string): unknown
    globals: { set(name: string, value: unknown): void }
  }>
}

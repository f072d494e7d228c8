/** Storage may be switched off. A value then lasts as long as the page. */
export function stored(name: string) {
  const key = `cairn.${name}`;
  let inMemory = '';
  return {
    get(): string {
      try {
        return sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? '';
      } catch {
        return inMemory;
      }
    },
    set(value: string, scope: 'tab' | 'browser' = 'browser'): void {
      try {
        for (const storage of [sessionStorage, localStorage]) storage.removeItem(key);
        if (value) (scope === 'tab' ? sessionStorage : localStorage).setItem(key, value);
      } catch {
        inMemory = value;
      }
    },
  };
}

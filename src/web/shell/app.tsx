import { useQuery } from '@tanstack/react-query';
import { CallerContext } from '../api/caller.ts';
import { api, asksForSecret } from '../api/client.ts';
import { CALLER_KEY } from '../api/query-client.ts';
import { Loaded } from '../components/states/loaded.tsx';
import { Pages } from './pages.tsx';
import { SignIn } from './sign-in.tsx';
import { TopBar } from './top-bar.tsx';
import './shell.css';

/** Null while no one is signed in. */
async function fetchCaller() {
  try {
    return await api().users.self();
  } catch (error) {
    if (asksForSecret(error)) return null;
    throw error;
  }
}

export function App() {
  const caller = useQuery({ queryKey: CALLER_KEY, queryFn: fetchCaller, staleTime: 60_000 });
  if (!caller.data) {
    return (
      <main className="gate">
        <Loaded query={caller}>{() => <SignIn />}</Loaded>
      </main>
    );
  }
  return (
    <CallerContext value={caller.data}>
      <a className="skip button" href="#content">
        Skip to content
      </a>
      <TopBar />
      <Pages />
    </CallerContext>
  );
}

import { lazy, Suspense, useEffect, useRef } from 'react';
import { Route, Switch } from 'wouter';
import { usePathname } from 'wouter/use-browser-location';
import { useCaller } from '../api/caller.ts';
import { AssetPage } from '../asset/asset-page.tsx';
import { Empty } from '../components/states/empty.tsx';
import { ErrorBoundary } from '../components/states/error-boundary.tsx';
import { Loading } from '../components/states/loading.tsx';
import { NotFound } from '../components/states/not-found.tsx';
import { HomePage } from '../home/home-page.tsx';
import { CliLogin } from './cli-login.tsx';
import { NoRole } from './no-role.tsx';

const AdminPage = lazy(() => import('../admin/admin-page.tsx'));
const ChangesPage = lazy(() => import('../changes/changes-page.tsx'));
const TemplatesPage = lazy(() => import('../templates/templates-page.tsx'));

const LOADING = (
  <div className="page">
    <Loading />
  </div>
);

const BROKEN = (
  <Empty icon="alert" title="This page could not be shown">
    Reload it to try again. Cairn may have been upgraded since you opened it.
  </Empty>
);

/** The server lists these paths too, in src/app/ui.ts. */
export function Pages() {
  const { role } = useCaller();
  const main = useRef<HTMLElement>(null);
  const [, section, subject = ''] = usePathname().split('/');
  const page = `${section}/${subject}`;

  // What a browser does for a page that it loads itself.
  useEffect(() => {
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [page]);

  return (
    <main id="content" ref={main} tabIndex={-1}>
      <ErrorBoundary key={page} fallback={BROKEN}>
        <Suspense fallback={LOADING}>
          <Switch>
            <Route path="/cli-login" component={CliLogin} />
            {role === 'none' && <Route component={NoRole} />}
            <Route path="/" component={HomePage} />
            <Route path="/changes" component={ChangesPage} />
            <Route path="/admin/:section?">{({ section }) => <AdminPage section={section} />}</Route>
            <Route path="/templates" component={TemplatesPage} />
            <Route path="/asset/:id/:view?">
              {/* The router's own parameter is half decoded, which spoils a URN with a percent sign. */}
              {({ view }) => <AssetPage id={decodeURIComponent(subject)} view={view} />}
            </Route>
            <Route>
              <NotFound />
            </Route>
          </Switch>
        </Suspense>
      </ErrorBoundary>
    </main>
  );
}

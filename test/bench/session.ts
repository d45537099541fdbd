import { once } from 'node:events';
import { createServer } from 'node:http';
import { launchWithExtension, openTab, showPanel } from '../../src/tooling/devtools.ts';

/** The real panel on a page whose server keeps connections alive, so that the server is not what is measured. */
export async function withPanel(bodyFor, work) {
  const server = createServer(({ url }, response) => {
    response.setHeader('Content-Type', url === '/' ? 'text/html' : 'application/json');
    response.end(url === '/' ? '<link rel="icon" href="data:,">' : bodyFor(url));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const context = await launchWithExtension({ dock: 'undocked' });
  try {
    const { page, devtools } = await openTab(context);
    await devtools.setViewportSize({ width: 1300, height: 800 });
    const panel = await showPanel(devtools);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await work({ page, devtools, panel });
  } finally {
    await context.close();
    server.close();
  }
}

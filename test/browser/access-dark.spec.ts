import { expectNoViolations } from '../support/access.ts';
import { expect, test } from '../support/medic.ts';

test.use({ theme: 'dark' });

test('axe finds no violation in the dark theme', async ({ medic }) => {
  await expect(medic.panel.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expectNoViolations(medic);
});

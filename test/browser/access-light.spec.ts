import { expectNoViolations } from '../support/access.ts';
import { expect, test } from '../support/medic.ts';

test('axe finds no violation in the light theme', async ({ medic }) => {
  await expect(medic.panel.locator('html')).toHaveAttribute('data-theme', 'light');
  await expectNoViolations(medic);
});

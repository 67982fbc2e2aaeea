/** How a setting is shown. */
export interface SettingViews<T = unknown, O = unknown> {
  picture?(types: readonly T[], outcome: O): unknown;
}

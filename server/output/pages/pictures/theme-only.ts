/** A picture for one theme: `night.png#gh-dark-mode-only` or `day.png#only-light`. */
export const THEME_ONLY = /#(gh-(dark|light)-mode-only|only-(dark|light))$/;
export const DARK_ONLY = /#(gh-dark-mode-only|only-dark)$/;

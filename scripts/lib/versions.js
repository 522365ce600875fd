// Compares version numbers. It runs before any npm package is installed.

/**
 * @param {string} version
 * @param {string} least
 */
export function isAtLeast(version, least) {
  return version.localeCompare(least, 'en', { numeric: true }) >= 0;
}

/**
 * @param {string} version
 * @param {string} range as in `engines`: alternatives of the forms `^20.19.0` and `>=24`
 */
export function satisfies(version, range) {
  return range.split('||').some((alternative) => {
    const least = alternative.replace(/[^\d.]/g, '');
    const isSameMajor = parseInt(version) === parseInt(least);
    return isAtLeast(version, least) && (isSameMajor || alternative.includes('>='));
  });
}

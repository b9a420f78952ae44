/** The values of TypeORM's `type` option. */
export const DATABASES: readonly string[] = [
  ...['postgres', 'aurora-postgres', 'cockroachdb', 'mysql', 'mariadb', 'aurora-mysql'],
  ...['sqlite', 'better-sqlite3', 'sqljs', 'capacitor', 'cordova', 'expo', 'nativescript', 'react-native'],
  ...['mssql', 'oracle', 'sap', 'spanner', 'mongodb'],
];

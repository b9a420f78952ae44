export class Settings {
  url: string;
}

throw new Error('DATABASE_URL is not set');

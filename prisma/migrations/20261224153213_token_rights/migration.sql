-- AlterTable
ALTER TABLE "ApiToken" ADD COLUMN     "adminRights" BOOLEAN NOT NULL DEFAULT true;
